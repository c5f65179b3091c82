import type { ON_Mesh } from "../geometry/mesh/mesh";
import type { Budget } from "./budget";
import { asFaceFailure } from "./limits";
import { type Stages, takePause } from "./stages";

/** What any work on a face counts for towards a pause. */
const FACE_STEPS = 500;

/** Takes the faces of one brep through the steps of meshing. One that fails is left out of all later steps. */
export class FaceSteps {
  /** For the index of each face that is done with, its mesh or the cause of its failure. */
  readonly results: Map<number, ON_Mesh | string> = new Map();
  readonly budget: Budget;

  constructor(budget: Budget) {
    this.budget = budget;
  }

  /**
   * What a step gives for each face that gets through it. Let it call a generator that is declared once: each new
   * `function*` has a prototype of its own, which is slow to make and slows every place that resumes it.
   */
  *each<In extends { index: number }, Out>(
    faces: readonly In[],
    step: (face: In) => Stages<Out>,
    isDue?: (face: In) => boolean,
  ): Stages<Out[]> {
    const done: Out[] = [];
    for (const face of faces) {
      if (this.results.has(face.index) || isDue?.(face) === false) continue;
      try {
        done.push(yield* this.budget.runStages(step(face)));
      } catch (error) {
        this.results.set(face.index, asFaceFailure(error).message);
      }
      if (takePause(FACE_STEPS)) yield;
    }
    return done;
  }
}
