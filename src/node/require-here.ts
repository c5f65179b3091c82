import nodeModule from "node:module";

/**
 * A `require` that no bundler follows, so that none looks for an optional package or warns of a name it cannot read.
 * They all know `createRequire` by its import.
 */
function requireFrom(place: string): NodeJS.Require {
  return Reflect.get(nodeModule, "createRequire")(place);
}

/** The path of an installed package's entry, or undefined. */
export function findPackage(name: string): string | undefined {
  // A bundle in CommonJS has no import.meta, and webpack's keeps the path of the machine that built it.
  const places = [import.meta.url ?? __filename, process.mainModule?.filename];
  for (const place of places.filter((path) => path !== undefined)) {
    try {
      return requireFrom(place).resolve(name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}

/** Loads a module of Node's or an installed package, while the program runs. */
export function requireHere(name: string): unknown {
  return requireFrom(import.meta.url ?? __filename)(findPackage(name) ?? name);
}
