export {
  type ObjectFromJsonOptions,
  type ObjectJson,
  type ObjectToJsonOptions,
  objectFromJson,
  objectToJson,
} from "../model/object-json";
export type { SingleObject } from "../model/single-objects";
