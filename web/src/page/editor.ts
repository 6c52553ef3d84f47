// The editor, with each verdict beside its check and each error marked at its place.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { ChangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import type { Reply, Span, Verdict } from "../solver/copse.ts";
import { tokenAt } from "../solver/syntax.ts";
import { html } from "./dom.ts";
import { smtlib } from "./language.ts";

class VerdictBadge extends WidgetType {
  constructor(private readonly verdict: Verdict) {
    super();
  }

  override toDOM(): HTMLElement {
    return html("span", { class: `verdict ${this.verdict}`, "aria-hidden": "true" }, this.verdict);
  }
}

const addVerdict = StateEffect.define<{ at: number; verdict: Verdict }>();
const clearVerdicts = StateEffect.define();

/** Any edit can change any verdict, so all go with the first one. */
const verdicts = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(badges, transaction) {
    if (transaction.docChanged || transaction.effects.some((effect) => effect.is(clearVerdicts)))
      return Decoration.none;
    const add = transaction.effects
      .filter((effect) => effect.is(addVerdict))
      .map(({ value }) =>
        Decoration.widget({ widget: new VerdictBadge(value.verdict), side: 1 }).range(value.at),
      );
    return badges.update({ add });
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;
  /** The text of the last run, and what has happened to it since. */
  private script = "";
  private edits = ChangeSet.empty(0);
  private errors: Diagnostic[] = [];

  constructor(parent: HTMLElement, onEdit: () => void) {
    const noteEdit = (update: ViewUpdate): void => {
      if (!update.docChanged) return;
      this.edits = this.edits.compose(update.changes);
      onEdit();
    };
    this.view = new EditorView({
      parent,
      extensions: [
        smtlib,
        verdicts,
        lineNumbers(),
        highlightSpecialChars(),
        history(),
        bracketMatching(),
        placeholder("Write an SMT-LIB script, or open a file."),
        // Tab is left to move the focus, and the page takes Ctrl-Enter.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Script" }),
        EditorView.updateListener.of(noteEdit),
      ],
    });
  }

  text(): string {
    return this.view.state.doc.toString();
  }

  /** One step in the history, so that Ctrl-Z brings the user's own text back. */
  replace(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  /** Clears the marks, and returns the text that the next ones will refer to. */
  beginRun(): string {
    this.script = this.text();
    this.edits = ChangeSet.empty(this.script.length);
    this.errors = [];
    this.view.dispatch({ effects: clearVerdicts.of(null) });
    this.view.dispatch(setDiagnostics(this.view.state, []));
    return this.script;
  }

  mark(reply: Reply): void {
    if (!this.edits.empty) return;
    if (reply.kind === "verdict")
      this.view.dispatch({
        effects: addVerdict.of({ at: reply.command.to, verdict: reply.verdict }),
      });
    if (reply.kind === "error" && reply.offset < this.script.length) {
      this.errors.push({
        ...this.culprit(reply.offset),
        severity: "error",
        message: reply.message,
      });
      this.view.dispatch(setDiagnostics(this.view.state, this.errors));
    }
  }

  /** The token at an error's offset, and with a parenthesis the word after it. */
  culprit(offset: number): Span {
    if (offset >= this.script.length) return { from: offset, to: offset };
    const { kind, to } = tokenAt(this.script, offset);
    const hasHead = kind === "open" && to < this.script.length;
    return { from: offset, to: hasHead ? tokenAt(this.script, to).to : to };
  }

  /** Selects a place of the last run's text, wherever edits have moved it. */
  select({ from, to }: Span): void {
    this.view.dispatch({
      selection: { anchor: this.edits.mapPos(from), head: this.edits.mapPos(to) },
      scrollIntoView: true,
    });
    this.view.focus();
  }
}
