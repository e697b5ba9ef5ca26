// After a press far down the page has changed the picks, bring them back into view.
export default function ({ data }) {
  const changed = window.scrolledUpFor !== undefined && window.scrolledUpFor !== data;
  window.scrolledUpFor = data;
  if (changed) document.querySelector('[data-testid="stMain"]')?.scrollTo({ top: 0 });
}
