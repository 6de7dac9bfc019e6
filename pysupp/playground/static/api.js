// The token is in the address's fragment, which a browser sends to no server.

export async function ask(topic, question) {
  try {
    const response = await fetch(`api/${topic}`, {
      method: "POST",
      headers: { "x-supp-token": location.hash.slice(1) },
      body: JSON.stringify(question),
    });
    return { status: response.status, ...(await response.json()) };
  } catch {
    return { error: "The playground has stopped. Start it again, and open its new address: what you typed is kept." };
  }
}

export function problemsOf({ error, problems = [], warnings = [] }) {
  return [...(error ? [{ severity: "error", text: error }] : []), ...problems, ...warnings];
}

// However fast the user types, one question is under way, and then the latest is asked.
// Meanwhile `region`, which shows the last answer, is marked as busy.
export function following(topic, question, show, region = null) {
  let isBusy = false;
  let isOutdated = false;
  return async function refresh() {
    isOutdated = true;
    if (isBusy) return;
    isBusy = true;
    region?.setAttribute("aria-busy", "true");
    try {
      while (isOutdated) {
        isOutdated = false;
        const asked = question();
        show(asked && (await ask(topic, asked)), asked);
      }
    } finally {
      isBusy = false;
      region?.removeAttribute("aria-busy");
    }
  };
}
