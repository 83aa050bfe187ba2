import { create } from "zustand";
import { useDocument } from "../state/document.ts";
import { notifyError } from "../state/notices.ts";

export interface Answer {
  readonly label: string;
  readonly help?: string;
  run(this: void): void | Promise<void>;
}

/** Where some files should go. Until it is answered, they change nothing. */
export interface Question {
  readonly title: string;
  readonly text: string;
  readonly answers: readonly Answer[];
}

/** The first is on show. */
export const useQuestions = create<{ questions: readonly Question[] }>(() => ({ questions: [] }));

export function ask(question: Question): void {
  useQuestions.setState(({ questions }) => ({ questions: [...questions, question] }));
}

export function forgetQuestions(): void {
  useQuestions.setState({ questions: [] });
}

/** Without an answer, the files are left out. */
export async function answer(chosen?: Answer): Promise<void> {
  useQuestions.setState(({ questions }) => ({ questions: questions.slice(1) }));
  try {
    await chosen?.run();
  } catch (error) {
    notifyError(error);
  }
}

useDocument.subscribe((now, before) => now.job !== before.job && forgetQuestions());
