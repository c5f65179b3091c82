/** Work that pauses now and then, so that a page can stay responsive. Other meshing may run in a pause. */
export type Stages<T> = Generator<void, T, void>;
