import type { Problem } from '../problem.js';
import { Work } from '../work.js';
import { advanceInquiry, type Inquiry } from './inquiry.js';

export interface InquiryTask {
  readonly problem: Problem;
  readonly inquiry: Inquiry;
  readonly workLimit: number;
}

export interface InquiryOutcome {
  readonly inquiry: Inquiry;
  readonly spent: number;
}

export default function runInquiryTask({ problem, inquiry, workLimit }: InquiryTask): InquiryOutcome {
  const work = new Work(workLimit);
  return { inquiry: advanceInquiry(problem, inquiry, work), spent: work.spent };
}
