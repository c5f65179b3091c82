import type { ON_Mesh } from "../geometry/mesh/mesh";
import type { Budget } from "./budget";
import { asFaceFailure } from "./limits";
import type { Stages } from "./stages";

/** Takes the faces of one brep through the steps of meshing. One that fails is left out of all later steps. */
export class FaceSteps {
  /** For the index of each face that is done with, its mesh or the cause of its failure. */
  readonly results: Map<number, ON_Mesh | string> = new Map();
  readonly budget: Budget;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /** What a step gives for each face that gets through it. */
  *each<In extends { index: number }, Out>(faces: readonly In[], step: (face: In) => Out): Stages<Out[]> {
    const done: Out[] = [];
    for (const face of faces) {
      if (this.results.has(face.index)) continue;
      try {
        done.push(this.budget.run(() => step(face)));
      } catch (error) {
        this.fail(face.index, error);
      }
      if (this.budget.takePause()) yield;
    }
    return done;
  }

  fail(index: number, error: unknown): void {
    this.results.set(index, asFaceFailure(error).message);
  }
}
