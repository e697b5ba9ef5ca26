// The organiser secrets that remembered.js keeps. Only the server can tell which is a poll's.
export default function ({ setStateValue }) {
  try {
    setStateValue("kept", localStorage.getItem("pubgoods:polls").match(/[0-9a-f]{32}/g).join(" "));
  } catch {
    setStateValue("kept", "");
  }
}
