/** The tables that a field can refer to, by their names in a model. `objects` stands for the lights too. */
export type ReferencedTableName =
  | "layers"
  | "linetypes"
  | "materials"
  | "groups"
  | "textureMappings"
  | "hatchPatterns"
  | "dimStyles"
  | "textStyles"
  | "instanceDefinitions"
  | "bitmaps"
  | "objects";

/** Marks on some fields of a `T`, and of the records and lists of records in it. */
export type Marks<T, Mark> = { readonly [Key in keyof T & string]?: Mark | InnerMarks<T[Key], Mark> };
type InnerMarks<T, Mark> = T extends readonly (infer Item)[]
  ? InnerMarks<Item, Mark>
  : T extends object
    ? Marks<T, Mark>
    : never;

/** Marks as code that walks any class sees them. */
export type AnyMarks<Mark> = { readonly [field: string]: Mark | AnyMarks<Mark> };

/** The table that an index, an id or a list of them points into. With `?` it is weak: nothing drawn depends on it. */
export type Reference = ReferencedTableName | `${ReferencedTableName}?`;

/**
 * What a class says of itself in its `traits` method. A method adds nothing to instances, and does not keep a bundler
 * from dropping the class. A blank object stands for the records of its class that are not decoded.
 */
export interface Traits<T = unknown> {
  readonly family?: "curve" | "surface" | "annotation" | "other";
  /** Its `ON::object_type`, by which readers filter object records. */
  readonly typeCode?: number;
  /** A field that holds objects with traits of their own needs only `{}`, unless `tablesIn` has to see their tables. */
  readonly references?: Marks<T, Reference>;
  /** Fields that say who it is, that follow from other fields, or that only record how a file stored it. */
  readonly bookkeeping?: Marks<T, true>;
  /** Fields in which real files hold NaN for "none", or that keep whatever a file held. Saving refuses it in any other. */
  readonly mayHoldNaN?: Marks<T, true>;
}

/** What a geometry class has to state. */
export type GeometryTraits<T = unknown> = Traits<T> & Required<Omit<Traits<T>, "mayHoldNaN">>;

/** The traits of any value. Plain records have none: the class that holds them marks their fields. */
export function traitsOf(value: unknown): Traits {
  const described = value as { traits(): Traits } | undefined;
  return typeof described?.traits === "function" ? described.traits() : {};
}
