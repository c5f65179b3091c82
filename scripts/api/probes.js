// Turns the declarations of a release into small functions that use today's package, `now`, in every way that those
// declarations allowed. Each is `{ place, code }`, and compiles unless something was removed or narrowed.
import ts from "typescript";
import { hasModifier, membersOf } from "./frozen.js";

const textsOf = (nodes = []) => nodes.map((node) => node.getText());
const angled = (parts) => (parts.length > 0 ? `<${parts.join(", ")}>` : "");
const argumentsOf = ({ typeParameters = [] }) => angled(typeParameters.map(({ name }) => name.text));
const keyOf = ({ name }) => (ts.isIdentifier(name) ? `["${name.text}"]` : `[${(name.expression ?? name).getText()}]`);
const placeOf = (owner, { name }) => `${owner}.${name.text ?? name.getText()}`;
const isNamedType = ({ node, exported }) =>
  exported && (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));

/** Gives the type parameters of a class or type a sample each: the compiler cannot compare two open mapped types. */
function withSamples({ typeParameters = [] }, probes) {
  const samples = typeParameters.map(
    ({ name, constraint }) =>
      `type ${name.text} = (${constraint?.getText() ?? "object"}) & { sample: 1; act(): void };`,
  );
  return probes.map((probe) => ({ ...probe, code: [...samples, probe.code].join(" ") }));
}

/** The type that a property, an accessor or a parameter has. */
function typeOf({ type, parameters, initializer, questionToken }) {
  const text = (type ?? parameters?.[0].type ?? initializer)?.getText() ?? "any";
  return questionToken ? `(${text}) | undefined` : text;
}

/** The result and the body of a function that makes a call. A type guard must narrow as it did. */
function returning(call, { type, parameters }, result) {
  if (!type || !ts.isTypePredicateNode(type)) return `${result ?? type.getText()} => ${call}`;
  const index = parameters.findIndex(({ name }) => name.getText() === type.parameterName.getText());
  return `(${type.type.getText()}) | undefined => ${call} ? a${index} : undefined`;
}

/** A call with all arguments, and one with only those that were required. */
function calls(place, callee, node, { result, receiver = [] } = {}) {
  const all = node.parameters ?? [];
  const required = all.filter(({ questionToken, dotDotDotToken }) => !questionToken && !dotDotDotToken);
  return (required.length < all.length ? [all, required] : [all]).map((given) => {
    const names = given.map(({ dotDotDotToken }, i) => `${dotDotDotToken ? "..." : ""}a${i}`);
    const parameters = [...receiver, ...given.map((parameter, i) => `${names[i]}: ${typeOf(parameter)}`)];
    const head = `${angled(textsOf(node.typeParameters))}(${parameters})`;
    return { place, code: `${head}: ${returning(`${callee}${argumentsOf(node)}(${names})`, node, result)}` };
  });
}

function memberProbes({ name, exported, isValue, node }, member) {
  const isStatic = hasModifier(member, "static");
  if (isStatic && !isValue) return [];
  const self = name + argumentsOf(node);
  const receiver = isStatic ? [] : [`self: ${self}`];
  const [place, access] = [placeOf(exported, member), (isStatic ? `now.${exported}` : "self") + keyOf(member)];
  const probes = ts.isMethodDeclaration(member) ? calls(place, access, member, { receiver }) : [];
  if (ts.isPropertyDeclaration(member) || ts.isGetAccessor(member))
    probes.push({ place, code: `(${receiver}): ${typeOf(member)} => ${access}` });
  if ((ts.isPropertyDeclaration(member) && !hasModifier(member, "readonly")) || ts.isSetAccessor(member))
    probes.push({ place, code: `(${[...receiver, `value: ${typeOf(member)}`]}) => { ${access} = value; }` });
  return probes.map(({ code }) => ({ place, code: code.replace(/\bthis\b/g, self) }));
}

/** Those that a class has or inherits. A class with neither takes no arguments. */
function constructorsOf(node, declarations) {
  const own = node.members.filter(ts.isConstructorDeclaration);
  if (own.length > 0) return own;
  const [base] = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
  if (!base) return [{}];
  const parent = declarations.find(({ name }) => name === base.expression.getText());
  return parent ? constructorsOf(parent.node, declarations) : [];
}

/** The bases and interfaces of a class that users can name, also through those that they cannot. */
function basesOf({ heritageClauses = [] }, declarations) {
  return heritageClauses
    .flatMap(({ types }) => types)
    .flatMap((base) => {
      const hidden = declarations.find(({ name, exported }) => !exported && name === base.expression.getText());
      return hidden ? basesOf(hidden.node, declarations) : base.getText();
    });
}

function classProbes(declaration, declarations) {
  const { exported, isValue, node } = declaration;
  const self = `now.${exported}${argumentsOf(node)}`;
  const constructors = isValue && !hasModifier(node, "abstract") ? constructorsOf(node, declarations) : [];
  return withSamples(node, [
    ...basesOf(node, declarations).map((base) => ({ place: exported, code: `(self: ${self}): ${base} => self` })),
    ...constructors
      .filter((one) => !hasModifier(one, "private") && !hasModifier(one, "protected"))
      .flatMap((one) => calls(`new ${exported}`, `new ${self}`, one, { result: self })),
    ...membersOf(node, declarations)
      .filter((member) => member.name)
      .flatMap((member) => memberProbes(declaration, member)),
  ]);
}

/**
 * Uses of the functions, constants and classes. Compiled beside the release's own interfaces and unions, they show that
 * what is passed in is still accepted, and that what comes back still fits.
 */
export function useProbes(declarations) {
  return declarations.flatMap((declaration) => {
    const { node, name, exported } = declaration;
    if (!exported) return [];
    if (ts.isClassDeclaration(node)) return classProbes(declaration, declarations);
    if (ts.isFunctionDeclaration(node)) return calls(exported, `now.${exported}`, node);
    return ts.isVariableStatement(node) ? [{ place: exported, code: `(): typeof ${name} => now.${exported}` }] : [];
  });
}

/**
 * Pairs each type of the release with today's of that name. These need not be assignable, as a result may gain members,
 * so they are only searched for members that are gone.
 */
export function pairProbes(declarations) {
  return declarations.filter(isNamedType).flatMap(({ node, name, exported }) => {
    const given = argumentsOf(node);
    const code = `(value: ${name}${given}, take: (value: now.${exported}${given}) => void) => take(value)`;
    return withSamples(node, [{ place: exported, code, isLoose: true }]);
  });
}

/**
 * Uses of the interfaces and aliases by name. Compiled beside today's types, they show that each still holds every
 * value that it did, whichever way it travels.
 */
export function nameProbes(declarations) {
  return declarations.filter(isNamedType).flatMap(({ node, exported }) => {
    const self = `now.${exported}${argumentsOf(node)}`;
    if (node.type) return withSamples(node, [{ place: exported, code: `(value: ${typeOf(node)}): ${self} => value` }]);
    const fields = membersOf(node, declarations).filter(ts.isPropertySignature);
    const probes = fields.map((member) => ({
      place: placeOf(exported, member),
      code: hasModifier(member, "readonly")
        ? `(value: ${typeOf(member)}): ${self}${keyOf(member)} => value`
        : `(self: ${self}, value: ${typeOf(member)}) => { self${keyOf(member)} = value; }`,
    }));
    return withSamples(node, probes);
  });
}
