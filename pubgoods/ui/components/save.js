// Files come over the page's own connection. Streamlit's download links die when another
// visitor's run sweeps the file away before the browser has fetched it.
const WIDTH = 680;
const LOOK = `width:${WIDTH}px;box-sizing:border-box;padding:24px;background:#fff;color:#262730;
  font:16px sans-serif;--page:#fff`;

// The browser has the fonts for every script, so it draws the picture.
async function picture(html, css) {
  const host = document.body.appendChild(document.createElement("div"));
  host.style.cssText = "all:initial;position:fixed;left:-9999px;top:0";
  const sheet = host.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
  sheet.style.cssText = LOOK;
  sheet.innerHTML = `<style>${css}</style>${html}`;
  const height = sheet.offsetHeight;
  const drawing = new XMLSerializer().serializeToString(sheet);
  host.remove();

  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}">` +
      `<foreignObject width="100%" height="100%">${drawing}</foreignObject></svg>`,
  )}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 2 * WIDTH, height: 2 * height });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export default function ({ data }) {
  const saved = (window.savedFiles ??= new Set());
  if (saved.has(data.id)) return;
  saved.add(data.id);
  const bytes = () => new Blob([Uint8Array.from(atob(data.base64), (letter) => letter.charCodeAt(0))]);
  (async () => {
    const href = URL.createObjectURL(data.html ? await picture(data.html, data.css) : bytes());
    Object.assign(document.createElement("a"), { href, download: data.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  })().catch(() => alert("This browser could not make the file. For a picture, take a screenshot."));
}
