// To the projector, once this browser has kept the poll's secret. If it can keep none, the secret
// goes along after the #, which that page takes out of the address as it opens.
export default function ({ data }) {
  let tries = 20;
  const isKept = () => {
    try {
      return localStorage.getItem("pubgoods:polls")?.includes(data.secret);
    } catch {
      return false;
    }
  };
  const timer = setInterval(() => {
    if (!isKept() && tries--) return;
    clearInterval(timer);
    location.assign(isKept() ? data.to : `${data.to}#${data.secret}`);
  }, 50);
}
