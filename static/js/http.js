/** Exchange JSON with the server. */

const TIMEOUT_MS = 120_000;

export class SignedOut extends Error {}

/** Signing in again in another tab changes the token, and only the cookie then has the new one. */
export const csrfToken = () =>
  document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]").value;

/**
 * GET the url, or POST `body` to it. Resolves to `{status, data}`, where `data` is null unless the
 * answer is JSON; rejects when the server cannot be reached or the session has ended.
 * The page must render `{% csrf_token %}` somewhere.
 */
export async function exchange(url, body) {
  const post = body !== undefined && {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      "X-CSRFToken": csrfToken(),
    },
    body: JSON.stringify(body),
  };
  const response = await fetch(url, { redirect: "manual", signal: AbortSignal.timeout?.(TIMEOUT_MS), ...post });
  if (response.type === "opaqueredirect") throw new SignedOut();
  const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
  return { status: response.status, data: isJson ? await response.json() : null };
}
