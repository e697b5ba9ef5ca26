const RESEND_MS = 2500;

const add = (parent, tag, properties) =>
  parent.appendChild(Object.assign(document.createElement(tag), properties));

class Taps {
  constructor(root) {
    this.root = root;
    this.unsent = {};
    this.startBatch();
  }

  startBatch() {
    this.batchId = `${Date.now()}-${Math.random()}`;
  }

  get waiting() {
    return Object.keys(this.unsent).length > 0;
  }

  receive(data, setStateValue) {
    if (this.data && this.data.scrollFor !== data.scrollFor) this.root.scrollIntoView();
    Object.assign(this, { data, setStateValue });
    if (data.saved === this.batchId) {
      this.unsent = {};
      this.startBatch();
    }
    const layout = JSON.stringify([data.top, data.rows.map((row) => row.slice(0, 3))]);
    if (layout !== this.layout) this.build();
    this.layout = layout;
    this.show();
    if (this.waiting && !this.timer) this.send();
  }

  tap(id, rating) {
    this.unsent[id] = rating;
    this.startBatch();
    this.send();
    this.show();
  }

  send() {
    clearTimeout(this.timer);
    this.timer = null;
    if (!this.waiting || !this.root.isConnected) return;
    this.timer = setTimeout(() => this.send(), RESEND_MS);
    this.setStateValue("batch", { id: this.batchId, changes: this.unsent, sent: Date.now() });
  }

  build() {
    const { rows, top } = this.data;
    this.root.replaceChildren();
    this.groups = rows.map(([id, name, remark]) => {
      const group = add(this.root, "fieldset");
      const legend = add(group, "legend");
      add(legend, "bdi", { textContent: name });
      add(legend, "small", { textContent: remark });
      const choices = add(group, "div", { className: top > 5 ? "many" : "" });
      const inputs = Array.from({ length: top + 1 }, (_, rating) => {
        const label = add(choices, "label");
        const input = add(label, "input", { type: "radio", name: `option-${id}` });
        input.onchange = () => this.tap(id, rating);
        add(label, "span", { textContent: top === 1 ? ["No", "Yes"][rating] : rating });
        return input;
      });
      const clear = add(choices, "button", { type: "button", onclick: () => this.tap(id, null) });
      return { inputs, clear };
    });
    this.status = add(this.root, "p", { role: "status" });
  }

  show() {
    const { rows, error } = this.data;
    let rated = 0;
    rows.forEach(([id, , , saved], place) => {
      const rating = id in this.unsent ? this.unsent[id] : saved;
      const { inputs, clear } = this.groups[place];
      inputs.forEach((input, value) => (input.checked = value === rating));
      clear.disabled = rating === null;
      clear.textContent = rating === null ? "not rated" : "clear";
      rated += rating !== null;
    });
    const state = this.waiting && error ? `Not saved. ${error} ` : "";
    this.status.textContent = `${state}${rated} of ${rows.length} rated`;
    this.status.className = this.waiting && error ? "failed" : "";
  }
}

export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector(".root");
  root.taps ??= new Taps(root);
  root.taps.receive(data, setStateValue);
}
