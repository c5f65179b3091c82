import { fileURLToPath } from "node:url";
import ts from "typescript";
import * as on from "../../src/index";

const OTHER_ID = "5eed0000-0000-4000-8000-0000000fffff";
const entry = fileURLToPath(new URL("../../src/index.ts", import.meta.url));
const program = ts.createProgram([entry], {
  strict: true,
  types: [],
  lib: ["lib.es2023.d.ts"],
  target: ts.ScriptTarget.ES2023,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
});
const checker = program.getTypeChecker();
const exported = new Map(
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))).map((s) => [s.name, s]),
);
const classes = { ...on };
const partsOf = (type) => (type.isUnion() ? type.types : [type]);

function isEditable({ name, flags, declarations: [declaration] = [] }) {
  if (!declaration || name.startsWith("__") || flags & ts.SymbolFlags.Method) return false;
  if (flags & ts.SymbolFlags.GetAccessor && !(flags & ts.SymbolFlags.SetAccessor)) return false;
  return !/^(type|index)$/.test(name) || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
}

const isInternal = ({ declarations }) =>
  ts.getJSDocTags(declarations[0]).some((tag) => tag.tagName.text === "internal");

/** A value of a declared type, for an optional field or an empty array. */
function sampleOf(declared, length = 3) {
  const [type] = partsOf(checker.getNonNullableType(declared));
  const name = type.aliasSymbol?.name ?? type.symbol?.name;
  if (type.isStringLiteral()) return type.value;
  if (type.flags & ts.TypeFlags.String) return OTHER_ID;
  if (type.flags & ts.TypeFlags.NumberLike) return 1;
  if (type.flags & ts.TypeFlags.BooleanLike) return true;
  if (checker.isTupleType(type)) return checker.getTypeArguments(type).map((_, i) => i + 1);
  if (checker.isArrayType(type)) return [sampleOf(checker.getTypeArguments(type)[0])].filter(Boolean);
  if (/\dArray$/.test(name)) return new globalThis[name](length).fill(1);
  if (name === "Date") return new Date(1e12);
  if (name === "ON_Plane") return on.ON_Plane.worldXY;
  if (name === "ON_Xform") return on.ON_Xform.translation([1, 2, 3]);
  if (type.isClass()) return classes[name]?.length === 0 ? new classes[name]() : undefined;
  if (!(type.flags & ts.TypeFlags.Object) || name === "Map") return undefined;
  return Object.fromEntries(
    type.getProperties().map((field) => [field.name, sampleOf(checker.getTypeOfSymbol(field))]),
  );
}

/** Other values that could stand in the place of one. */
function replacementsOf(value, type) {
  // The first and the last of the other names stand for a whole enumeration.
  const names = partsOf(type)
    .flatMap((part) => (part.isStringLiteral() && part.value !== value ? part.value : []))
    .filter((_, i, all) => i === 0 || i === all.length - 1);
  const isOptional = partsOf(type).some((part) => part.flags & ts.TypeFlags.Undefined);
  if (value === undefined) return names.length > 0 ? names : [sampleOf(type)].filter((sample) => sample !== undefined);
  const others = (() => {
    if (names.length > 0) return names;
    if (typeof value === "boolean") return [!value];
    if (typeof value === "number") return [Math.abs(value) > 1e30 ? 1.5 : value === 255 ? 254 : value + 1];
    if (typeof value === "string") return [/^[0-9a-f-]{36}$/.test(value) ? OTHER_ID : `${value}x`];
    if (value instanceof Date) return [new Date(1e12)];
    if (value instanceof Map) return typeof [...value.keys(), ""][0] === "string" ? [new Map([["k", "v"]])] : [];
    if (value instanceof on.ON_Plane) return [on.ON_Plane.fromFrame([4, 5, 6], [0, 1, 0], [0, 0, 1])];
    if (value instanceof on.ON_Xform) return [on.ON_Xform.translation([4, 5, 6])];
    if (!checker.isArrayType(checker.getNonNullableType(type))) return [];
    if (value.length > 0) return [value.slice(0, -1), [...value, value.at(-1)?.clone?.() ?? value.at(-1)]];
    return [sampleOf(type)].filter((sample) => sample.length > 0);
  })();
  return isOptional ? [...others, undefined] : others;
}

/**
 * Lists edits `{ path, value }` of all that the declarations make public under an object. A field that is in `seen`
 * is passed over, so that a class which stands in many places is edited in one.
 */
export function editsOf(value, seen, declared?, path = []) {
  const edits = declared ? replacementsOf(value, declared).map((other) => ({ path, value: other })) : [];
  const isWhole = [on.ON_Plane, on.ON_Xform, on.ON_SHA1_Hash, Map, Date].some((kind) => value instanceof kind);
  if (typeof value !== "object" || value === null || isWhole) return edits;
  const symbol = exported.get(value.constructor.name);
  const type = symbol
    ? checker.getDeclaredTypeOfSymbol(checker.getAliasedSymbol(symbol))
    : declared.getNonNullableType();
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const item = type.getNumberIndexType();
    return value.length > 0 && item ? [...edits, ...editsOf(value[0], seen, item, [...path, 0])] : edits;
  }
  for (const field of type.getProperties()) {
    if (!isEditable(field) || isInternal(field) || field.name === "userData") continue;
    const key = `${symbol?.name ?? path.join()}.${field.name}`;
    if (seen.has(key)) continue;
    seen.add(key);
    edits.push(...editsOf(value[field.name], seen, checker.getTypeOfSymbol(field), [...path, field.name]));
  }
  return edits;
}

/** Applies an edit as a user has to: tuples, plain values and fonts are replaced, not changed. */
export function applyEdit(holder, [key, ...rest], value) {
  const inner = holder[key];
  if (rest.length === 0) holder[key] = value?.clone?.() ?? value;
  else if (inner instanceof on.ON_Font) holder[key] = new on.ON_Font({ ...inner, [rest[0]]: value });
  else {
    const isValue = Array.isArray(inner) ? typeof inner[0] === "number" : inner.constructor === Object;
    const copy = !isValue ? inner : Array.isArray(inner) ? [...inner] : { ...inner };
    applyEdit(copy, rest, value);
    if (isValue) holder[key] = copy;
  }
}
