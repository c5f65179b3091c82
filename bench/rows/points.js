import { loadLasLoader, loadOurs, loadPlyLoader, loadRhino, sumOf, withFile } from "../libraries.js";

/** Sums in single precision, which is all that PLYLoader keeps. */
const summarize = (points, normals) => [points, normals].map((numbers) => sumOf(Float32Array.from(numbers)));
const summarizeColors = (colors, stride) => sumOf(colors.filter((_, i) => i % stride < 3));

const cloudToPly = {
  name: "cloud-to-ply",
  title: "2 million points: 3dm to binary PLY, against handing over the arrays",
  target: 10,
  input: "cloud",
  ours: {
    load: loadOurs,
    run: ({ gatherPoints, read3dm, writePly }, [bytes]) => writePly(gatherPoints(read3dm(bytes)).cloud),
    summarize(ply, { readPly }) {
      const { points, normals, colors } = readPly(ply).cloud;
      return [...summarize(points, normals), summarizeColors(colors, 4)];
    },
  },
  peer: {
    load: loadRhino,
    run: (rhino, [bytes]) =>
      withFile(rhino, bytes, (file) => {
        const object = file.objects().get(0);
        const cloud = object.geometry();
        const arrays = [cloud.getPoints(), cloud.getNormals(), cloud.getColors()];
        cloud.delete();
        object.delete();
        return arrays;
      }),
    summarize: ([points, normals, colors]) => [
      ...summarize(points.flat(), normals.flat()),
      sumOf(colors.map(({ r, g, b }) => r + g + b)),
    ],
  },
};

const readPlyRow = {
  target: 3,
  ours: {
    load: loadOurs,
    run: ({ readPly }, [bytes]) => readPly(bytes).cloud,
    summarize: ({ points, normals, colors }) => [...summarize(points, normals), colors.length / 4],
  },
  peer: {
    load: loadPlyLoader,
    run: ({ PLYLoader }, [bytes]) => new PLYLoader().parse(bytes.buffer).attributes,
    // PLYLoader converts colours to linear light, so only their number is compared.
    summarize: ({ position, normal, color }) => [...summarize(position.array, normal.array), color.count],
  },
};

const readLasRow = {
  name: "read-las",
  title: "Read 2 million points of LAS, with what @loaders.gl/las gives of them",
  target: 2,
  input: "las",
  ours: {
    load: loadOurs,
    run: ({ readLas }, [bytes]) => readLas(bytes, { values: ["intensity", "classification"] }).scans[0].cloud,
    summarize: ({ points, colors, values, extraValues }) => [
      ...[points, values, extraValues.get("classification")].map(sumOf),
      summarizeColors(colors, 4),
    ],
  },
  peer: {
    load: loadLasLoader,
    run: ({ LASLoader }, [bytes]) =>
      LASLoader.parseSync(bytes.buffer, { las: { fp64: true, colorDepth: 16 } }).attributes,
    summarize: ({ POSITION, intensity, classification, COLOR_0 }) => [
      ...[POSITION, intensity, classification].map(({ value }) => sumOf(value)),
      summarizeColors(COLOR_0.value, 4),
    ],
  },
};

export const pointRows = [
  cloudToPly,
  { ...readPlyRow, name: "read-binary-ply", title: "Read them as binary PLY, against PLYLoader", input: "binaryPly" },
  { ...readPlyRow, name: "read-text-ply", title: "Read them as text PLY, against PLYLoader", input: "textPly" },
  readLasRow,
  {
    ...readLasRow,
    name: "read-las-whole",
    title: "The same, with the returns and times that it leaves out",
    ours: { ...readLasRow.ours, run: ({ readLas }, [bytes]) => readLas(bytes).scans[0].cloud },
  },
];
