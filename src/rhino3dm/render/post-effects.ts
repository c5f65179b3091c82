import type { ON_PostEffect, ON_PostEffects, PostEffectStage } from "../../index";
import { choice } from "../core/enumeration";
import { withFields } from "../core/fields";
import { Handle, wrap } from "../core/handle";
import { flag, id, readOnly, text, toId } from "../core/values";
import { PostEffectTypes } from "../enums";
import { parameterLike, parameterText } from "./parameters";

/** Something that is done to a finished rendering. */
export class PostEffect extends withFields(Handle<ON_PostEffect>, {
  id: readOnly(id),
  type: [readOnly(choice<"PostEffectTypes", PostEffectStage>(PostEffectTypes, "early=1 tone-mapping late")), "stage"],
  localName: [readOnly(text), "name"],
  on: [flag, "enabled"],
  shown: flag,
}) {
  get listable(): boolean {
    return this.inner.stage !== "tone-mapping";
  }

  getParameter(name: string): string {
    return parameterText(this.inner.getParameter(name));
  }

  setParameter(name: string, value: string): boolean {
    this.inner.setParameter(name, parameterLike(this.inner.getParameter(name), value));
    return true;
  }
}

/** The post effects. */
export class File3dmPostEffectTable extends Handle<ON_PostEffects> {
  get count(): number {
    return this.inner.size;
  }

  get(index: number): PostEffect {
    return wrap("PostEffect", [...this.inner][index]);
  }

  findIndex(index: number): PostEffect {
    return this.get(index);
  }

  findId(id: string): PostEffect {
    return wrap("PostEffect", this.inner.byId(toId(id)));
  }
}
