/** @param {string} list pairs of a character and its TeX, apart by spaces */
function table(list) {
  return new Map(list.split(" ").map((pair) => [pair[0], pair.slice(1)]));
}

const TEXT = table(
  String.raw`\\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ^\textasciicircum{} ~\textasciitilde{} ` +
    String.raw`<\textless{} >\textgreater{} |\textbar{} "\textquotedbl{} '\textquotesingle{} ` +
    String.raw`–\textendash{} —\textemdash{} ‘\textquoteleft{} ’\textquoteright{} ` +
    String.raw`“\textquotedblleft{} ”\textquotedblright{} …\dots{} ›\guilsinglright{} §\S{} ` +
    String.raw`½\textonehalf{} ¼\textonequarter{} ¾\textthreequarters{} °\textdegree{} ß\ss{} ` +
    String.raw`æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} đ\dj{} Đ\DJ{} ı\i{} þ\th{} ` +
    String.raw`Þ\TH{} ð\dh{} £\pounds{} €\texteuro{} •\textbullet{} ` +
    "`\\textasciigrave{}",
);
const MATHS = table(
  String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa ` +
    String.raw`λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ` +
    String.raw`χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi ` +
    String.raw`Ω\Omega ℓ\ell −- ×\times ·\cdot ÷\div ±\pm ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ∞\infty ` +
    String.raw`√\surd ∑\Sigma ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ∖\setminus ` +
    String.raw`→\rightarrow ←\leftarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ⇒\Rightarrow ` +
    String.raw`⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle ′' ″'' ✓\checkmark ✕\times ✗\times ` +
    String.raw`★\bigstar ●\bullet ○\circ ▲\blacktriangle ▼\blacktriangledown ■\blacksquare ` +
    String.raw`□\square ◆\blacklozenge ⊕\oplus ⊥\bot ⅓\frac13 ⅔\frac23 ⅛\frac18 ∗\ast ⋯\cdots`,
);
const ACCENTS = table(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv " +
    "\u0323d \u0327c \u0328k",
);
const RAISED = /[²³¹⁰-ⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ]/;
const LOWERED = /[₀-ₜᵢ-ᵪⱼ]/;

/**
 * Any text as ASCII that LaTeX prints and never obeys.
 * @param {string} text
 */
export function escapeTex(text) {
  const escaped = Array.from(text.normalize("NFC"), character).join("");
  // Doubled, these would merge into a dash or a quotation mark.
  return escaped.replace(/([-,])(?=\1)/g, "\\mbox{$1}");
}

/**
 * @param {string} one
 * @returns {string}
 */
function character(one) {
  if (TEXT.has(one)) return TEXT.get(one) ?? "";
  if (MATHS.has(one)) return `\\ensuremath{{${MATHS.get(one)}}}`;
  if (/[\s\p{Cc}]/u.test(one)) return " ";
  if (/[!-~]/.test(one)) return one;
  if (/[\p{Cf}\p{Variation_Selector}]/u.test(one)) return "";
  const plain = one.normalize("NFKC");
  if (plain !== one) {
    if (RAISED.test(one)) return `\\textsuperscript{${escapeTex(plain)}}`;
    return LOWERED.test(one) ? `\\textsubscript{${escapeTex(plain)}}` : escapeTex(plain);
  }
  const [base, ...marks] = one.normalize("NFD");
  if (/[a-z]/i.test(base) && marks.length === 1 && ACCENTS.has(marks[0])) {
    return `\\${ACCENTS.get(marks[0])}{${base}}`;
  }
  return `\\unichar{${one.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}}`;
}
