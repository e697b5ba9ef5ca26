// What every page needs.
let scrolledFor;

export default function ({ parentElement, data: { lang, dir, scroll } }) {
  if (scrolledFor === undefined) {
    supplyClipboard();
    holdClicksAfterEdits();
    unpackViews();
  } else if (scrolledFor !== scroll) {
    document.querySelector('[data-testid="stMain"]')?.scrollTo({ top: 0 });
  }
  scrolledFor = scroll;
  Object.assign(document.documentElement, { lang, dir }); // Streamlit always says English
}
