// What a declared type takes: a valid value, and which of the wrong values are not wrong for it.
import ts from "typescript";
import { BY_NAME, BY_TYPE } from "./samples";
import { api, declarationOf, fieldsOf, membersOf } from "./signatures";

const Kind = ts.SyntaxKind;

/** What users pass by mistake. */
export const WRONG = {
  undefined: undefined,
  null: null,
  NaN: Number.NaN,
  number: 7,
  string: "text",
  boolean: true,
  array: [1, 2, 3],
  "NaN point": [Number.NaN, 0, 0],
  object: { x: 1, y: 2, z: 3 },
  function: () => {},
  bytes: new Uint8Array(5),
  plane: api.ON_Plane.worldXY,
  geometry: new api.ON_Point(),
  promise: Promise.resolve(),
  blob: new Blob(["text"]),
  response: new Response("text"),
};
const LABELS = Object.keys(WRONG);
const NUMBER_LISTS = ["array", "NaN point", "bytes"];

const shape = (takes, make, more = {}) => ({ takes, make, ...more });
const ANYTHING = shape(LABELS, () => undefined);

function union(shapes) {
  const [first] = shapes.filter((part) => part.make);
  return {
    ...first,
    takes: shapes.flatMap((part) => part.takes),
    members: shapes.length === 1 ? first?.members : undefined,
  };
}

function listShape(item) {
  const takes = item.takes.includes("number") ? NUMBER_LISTS : [];
  return shape(takes, (context) => [item.make(context)], { item });
}

function recordShape(members) {
  const required = members.filter((member) => !member.questionToken);
  const holds = (label) =>
    typeof WRONG[label] === "object" && members.some(({ name }) => name.getText() in Object(WRONG[label]));
  const takes = LABELS.filter((label) => (label === "object" && required.length === 0) || holds(label));
  const make = (context) =>
    Object.fromEntries(required.map((member) => [member.name.getText(), validFor(member, context)]));
  return shape(takes, make, { members: members.filter((member) => !ts.isMethodSignature(member)) });
}

function typeParameterOf(node, name) {
  return (
    node &&
    (node.typeParameters?.find((parameter) => parameter.name.text === name) ?? typeParameterOf(node.parent, name))
  );
}

function namedShape(type, name) {
  const [inner] = type.typeArguments ?? [];
  const generic = typeParameterOf(type, name);
  if (generic) return generic.constraint ? shapeOf(generic.constraint) : ANYTHING;
  if (name.endsWith("Fields") && declarationOf(name)?.type && !inner) return shapeOf(declarationOf(name).type);
  if (name === "Fields" || name === "CurveFields") {
    const node = declarationOf(inner.getText());
    const fields = node ? fieldsOf(node) : [];
    // A point is as good as its fields.
    const takes = fields.some((field) => field.name.getText() === "location") ? ["geometry"] : [];
    return shape(takes, () => ({}), { fields });
  }
  if (name === "Readonly") return shapeOf(inner);
  if (["Iterable", "ArrayLike", "Array", "ReadonlyArray"].includes(name)) return listShape(shapeOf(inner));
  if (name === "Record" || name === "Map") return shape(["object"], () => (name === "Map" ? new Map() : {}));
  if (name === "Uint8Array" || name.startsWith("ArrayBuffer")) return shape(["bytes"], () => new Uint8Array(8));
  if (/^\w+\d+Array$/.test(name)) return shape(NUMBER_LISTS, () => new globalThis[name](300));
  if (["Pick", "Omit", "Partial"].includes(name)) return recordShape(membersOf(type));
  const node = declarationOf(name);
  if (node && ts.isTypeAliasDeclaration(node)) return shapeOf(node.type);
  if (node && ts.isInterfaceDeclaration(node)) return recordShape(membersOf(node));
  const Class = api[name] ?? globalThis[name];
  const takes = LABELS.filter((label) => Class && WRONG[label] instanceof Class);
  return shape(takes, () => new Class());
}

function shapeOf(type) {
  if (ts.isTypeReferenceNode(type)) {
    const name = type.typeName.getText();
    const found = namedShape(type, name);
    return BY_TYPE[name] ? { ...found, make: BY_TYPE[name] } : found;
  }
  if (ts.isUnionTypeNode(type)) return union(type.types.map(shapeOf));
  if (ts.isArrayTypeNode(type)) return listShape(shapeOf(type.elementType));
  if (ts.isFunctionTypeNode(type)) return shape(["function"], () => () => undefined);
  if (ts.isTypeLiteralNode(type) || ts.isIntersectionTypeNode(type)) return recordShape(membersOf(type));
  if (ts.isTupleTypeNode(type)) {
    const items = type.elements.map(shapeOf);
    const isTriple = items.length === 3 && items[0].takes.includes("number");
    return shape(isTriple ? ["array"] : [], (context) => items.map((item) => item.make(context)));
  }
  if (ts.isLiteralTypeNode(type)) {
    const value = JSON.parse(type.getText());
    // Whether a name is one of a long list is found out when it is used.
    return shape(value === null ? ["null"] : typeof value === "number" ? [] : [typeof value], () => value);
  }
  if (type.operator === Kind.KeyOfKeyword) return shape(["string"], () => "none");
  if (ts.isTypeOperatorNode(type) || ts.isParenthesizedTypeNode(type) || ts.isNamedTupleMember(type))
    return shapeOf(type.type);
  if (type.kind === Kind.UndefinedKeyword) return shape(["undefined"]);
  if (type.kind === Kind.NumberKeyword) return shape(["number"], (context) => context.nextNumber());
  if (type.kind === Kind.BigIntKeyword) return shape([], () => 1n);
  if (type.kind === Kind.BooleanKeyword) return shape(["boolean"], () => false);
  if (type.kind === Kind.StringKeyword || ts.isTemplateLiteralTypeNode(type)) return shape(["string"], () => "a");
  return ANYTHING;
}

/** The shape of a parameter, an option or a field. One with no declared type has that of its default. */
export function shapeFor({ type, initializer, questionToken }) {
  const text = initializer?.getText() ?? "";
  const label = /^(true|false)$/.test(text) ? "boolean" : /^"/.test(text) ? "string" : /^-?\d/.test(text) && "number";
  const found = type ? shapeOf(type) : label ? shape([label], () => undefined) : ANYTHING;
  return questionToken || initializer ? { ...found, takes: [...found.takes, "undefined"] } : found;
}

export function validFor(declared, context) {
  const named = BY_NAME[declared.name.getText()];
  const { make, takes } = shapeFor(declared);
  return named && takes.includes(typeof named) ? named : make(context);
}
