import { getDecals, ON_3dmObjectAttributes, type ON_Decal, setDecals } from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { edit, Handle, NULL, type Place, unwrap, wrapPlace } from "../core/handle";
import { flag, id, number, point, toNumber } from "../core/values";
import { DecalMappings, Projections } from "../enums";

/** The place of a value in the XML of some attributes: it is read afresh at each use, and written back after an edit. */
export function xmlPlace<All, T>(read: () => All, write: (all: All) => void, pick: (all: All) => T): Place<T> {
  return {
    get value() {
      return pick(read());
    },
    edit(change) {
      const all = read();
      change(pick(all));
      write(all);
    },
  };
}

/** Each property that is one end of a range of the library's. */
const ENDS = {
  horzSweepStart: ["horizontalSweep", 0],
  horzSweepEnd: ["horizontalSweep", 1],
  vertSweepStart: ["verticalSweep", 0],
  vertSweepEnd: ["verticalSweep", 1],
  boundsMinU: ["uBounds", 0],
  boundsMaxU: ["uBounds", 1],
  boundsMinV: ["vBounds", 0],
  boundsMaxV: ["vBounds", 1],
} as const;

function blankDecal(): ON_Decal {
  const attributes = new ON_3dmObjectAttributes();
  setDecals(attributes, [{ mapping: "uv", projection: "none" }]);
  return getDecals(attributes)[0];
}

/** An image that is laid on an object. */
export class Decal extends withFields(
  Handle as new (
    value?: ON_Decal,
  ) => Handle<ON_Decal> & Record<keyof typeof ENDS, number>,
  {
    textureInstanceId: [id, "textureId"],
    mapping: choice<"DecalMappings", ON_Decal["mapping"]>(DecalMappings, "none=-1 planar cylindrical spherical uv"),
    projection: choice<"Projections", ON_Decal["projection"]>(Projections, "none=-1 forward backward both"),
    mapToInside: flag,
    transparency: number,
    origin: point,
    vectorUp: point,
    vectorAcross: point,
    height: number,
    radius: number,
  },
) {
  static {
    for (const [name, [key, end]] of Object.entries(ENDS)) {
      Object.defineProperty(Decal.prototype, name, {
        configurable: true,
        get(this: Decal) {
          return this.inner[key][end];
        },
        set(this: Decal, value: number) {
          edit(this, (decal) => Object.assign(decal, { [key]: decal[key].with(end, toNumber(value)) }));
        },
      });
    }
  }

  constructor(other?: Decal) {
    super(other ? { ...unwrap("Decal", other) } : blankDecal());
  }
}

/** The decals of an object. Edits to them are saved. */
export class File3dmDecalTable extends Handle<Handle<ON_3dmObjectAttributes>> {
  get count(): number {
    return getDecals(this.inner.inner).length;
  }

  get(index: number): Decal {
    const owner = this.inner;
    if (!(index >= 0 && index < this.count)) return NULL;
    return wrapPlace(
      "Decal",
      xmlPlace(
        () => getDecals(owner.inner),
        (all) => setDecals(owner.inner, all),
        (all) => all[index],
      ),
    );
  }

  findIndex(index: number): Decal {
    return this.get(index);
  }
}
