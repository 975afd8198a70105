/** Contracts that do not pass, each with its cause. The run fails when one of them starts to pass. */
export const KNOWN_FAILURES: Readonly<Record<string, string>> = {
  'httpbin.org.json': 'five operations use TRACE, which `fetch` refuses to send',
};
