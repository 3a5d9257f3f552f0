// The sheet of `umvc ask`, as a form.
import { byId, element, onSubmit } from "./dom";

export interface Question {
  node: string;
  answer: string | null;
  reason: string;
}

const choices = { yes: "Watched", no: "Not watched", "": "I cannot tell" };

export function showQuestions(questions: Question[], take: (answered: Question[]) => void): void {
  const form = byId<HTMLFormElement>("questions");
  form.hidden = questions.length === 0;
  byId("question-list").replaceChildren(
    ...questions.map(({ node, reason }, at) =>
      element(
        "fieldset",
        {},
        element("legend", {}, element("bdi", {}, node)),
        element("p", { className: "note" }, reason),
        ...Object.entries(choices).map(([value, text]) =>
          element(
            "label",
            {},
            element("input", { type: "radio", name: String(at), value, checked: !value }),
            ` ${text}`,
          ),
        ),
      ),
    ),
  );
  onSubmit(form, (values) => take(questions.map((each, at) => ({ ...each, answer: String(values.get(String(at))) }))));
}
