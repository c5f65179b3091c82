// The compiler lets an optional member vanish unseen, since a value with more members still fits. This finds those.
import ts from "typescript";

/** Each place in a probe where a type of the release meets one of today, as `[old, now]`. */
function meetingsIn(checker, { body }) {
  const pair = (node) => [checker.getTypeAtLocation(node), checker.getContextualType(node)];
  if (ts.isBlock(body)) return [pair(body.statements[0].expression.right)];
  if (ts.isIdentifier(body)) return [];
  return [pair(body).reverse(), ...(body.arguments ?? []).map(pair)];
}

/** The paths of the members that a probe's old types have, at any depth, and today's lack. `isOld` tells a release's own. */
export function lostMembers(checker, probe, isOld) {
  const objectsIn = (type) =>
    (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
    );
  const argumentsOf = (type) => (type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : []);
  const partsOf = (type) => [
    ...argumentsOf(type),
    ...type
      .getCallSignatures()
      .flatMap((call) => [call.getReturnType(), ...call.parameters.map(checker.getTypeOfSymbol)]),
  ];
  const [lost, seen] = [[], new Set()];

  function compare(old, candidates, path) {
    const others = candidates.flatMap(objectsIn);
    for (const type of objectsIn(old)) {
      if (others.length === 0 || others.includes(type) || seen.has(type)) continue;
      seen.add(type);
      for (const [i, part] of partsOf(type).entries())
        compare(
          part,
          others.flatMap((other) => partsOf(other)[i] ?? []),
          path,
        );
      for (const member of type.getProperties().filter(isOld)) {
        const twins = others.flatMap((other) => other.getProperty(member.name) ?? []);
        if (twins.length === 0) lost.push([...path, member.name].join("."));
        else compare(checker.getTypeOfSymbol(member), twins.map(checker.getTypeOfSymbol), [...path, member.name]);
      }
      seen.delete(type);
    }
  }
  for (const [old, now] of meetingsIn(checker, probe)) if (old && now) compare(old, [now], []);
  return lost;
}
