export type { Damage } from "../model/recovery/damage";
