/**
 * Loads a library once per page, however often the module that asks is itself loaded.
 * @param {string} url
 * @returns {Promise<unknown>}
 */
export function loadScript(url) {
  const page = /** @type {any} */ (window);
  page.roundwiseScripts ??= new Map();
  /** @type {Map<string, Promise<unknown>>} */
  const loading = page.roundwiseScripts;
  const loaded =
    loading.get(url) ??
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement("script"), { src: url, onload: resolve });
      script.onerror = () => {
        loading.delete(url);
        reject(new Error(`${url} could not be loaded`));
      };
      document.head.append(script);
    });
  loading.set(url, loaded);
  return loaded;
}
