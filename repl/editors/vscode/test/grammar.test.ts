import assert from "node:assert/strict";
import { test } from "node:test";
import { withScope } from "./tokenizer";

/** For each scope: sources, and all the pieces of each that have that scope. */
const cases: Record<string, [source: string, pieces: string][]> = {
  "storage.type": [
    ["type T\nshape F = Id\nsystem S = T\ndef f = id\nopaque g : T -> T", "type shape system def opaque"],
    ["pure f : T → T\neffect g : T → T\nfair h : T → T\nlaw f(a) = a", "pure effect fair law"],
    ["def pure = law ∘ effect\nfair ∘ pure\nlaw\ntypes", "def"],
    ["def f = g ∘ -- goes on\n\n  -- still\n  pure x", "def"],
    ["def broken = (fn x => { let y = [\ndef sound = id", "def def"],
    ["\ufefftype T\nsysrepl> def f = id", "type def"],
  ],
  "keyword.control": [
    ["def f = fn x => case x { inl y => { let z = y; z } | inr y => y }", "fn case let"],
    ["def f = fn ((a, b), c) =>\n  if a\n  then b else\n  case c { _ => c }", "fn if then else case"],
    ["def f = fn ∘ machine ∘ case ∘ let ∘ network ∘ next ∘ if ∘ from ∘ fn(g)", ""],
    ["def f = ⟨fn x => x, case⟩ ∘ (fn y => y) ∘ case", "fn fn"],
    ["def f = fn x => next(input(x), output, select, offer, then, else)", "fn"],
    ["system S = machine pc { next next(pc) }", "machine next"],
    ["system S = machine s { let x =\n next(s); input input; output output; next }", "machine let input output next"],
    ["system S = machine a = 0 from (b, _) { offer { next | select next { inl next => next } } }", "machine from offer next select next"],
    ["system S = machine a { if a then next if a then next else a else next }", "machine if then next if then else else next"],
    ["system S = machine a,\n    b = None {\n  ?rest\n} ⊛ case", "machine"],
    ["system S = network { machine { next }, machine s { next }, next }", "network machine next machine next"],
    [":sim network {f}(P)", ""],
    ["law f(a) = if a then a else a", "if then else"],
  ],
  "entity.name.function": [
    ["opaque f, g',\n  größe : T → U\ndef twice(f) = f ∘ f\ndef f × g = f", "f g' größe twice"],
    ["def 𝒻 = id", "𝒻"],
  ],
  "entity.name.type": [["shape F = Id^MSG × G_U\ntype A_B = Some(T) | None", "F MSG G U A_B Some T None"]],
  "entity.name.type.parameter": [["assert f' : 'a → 'b", "'a 'b"]],
  "entity.name.tag.channel": [
    ["system S = machine { out: output x; in: offer { next | in: input (y : T); next } }", "out in in"],
    ["system S = network { A[out = a], B(f)[in, _][link] }", "out a in link"],
    ["def f = [g, h] ∘ (fn m => m[k])", ""],
  ],
  "support.function.primitive": [
    ["id θ π₁ π₂ κ₁ κ₂ δ₁ δ₂ μ ω α β σπ σκ", "id θ π₁ π₂ κ₁ κ₂ δ₁ δ₂ μ ω α β σπ σκ"],
    ["theta pi1 kappa2 delta1 mu omega alpha beta sigma_pi", "theta pi1 kappa2 delta1 mu omega alpha beta sigma_pi"],
    ["π1 σ_π 𝜇 idle mu' pi12 if_id", "π1 σ_π 𝜇"],
  ],
  "support.function.builtin": [["def f = @equal ∘ @3 <@> g", "@equal @3"]],
  "support.type.builtin": [["assert Map(Fin(8), Idle) = Id_T × @Map", "Map Fin Id @Map"]],
  "keyword.operator": [
    ["a × b → c ∘ d ⊗ e ⊕ f ⊛ g ≲ h ≴ i ◁ j ∥ k ≠ l", "× → ∘ ⊗ ⊕ ⊛ ≲ ≴ ◁ ∥ ≠"],
    ["a * b -> c . d <*> e <+> f <@> g <~ h !<~ i <| j || k != l –> m", "* -> . <*> <+> <@> <~ !<~ <| || != –>"],
    ["shape F = ~(Id^T)_U + Id_{T}", "= ~ ^ _ + _"],
  ],
  "constant.numeric": [["def f = fn x1 => x1 + 12", "12"]],
  "variable.other.hole": [["system K = μ(?left ⊕ ?right')", "?left ?right'"]],
  "keyword.other": [["assert C calls nothing\nassert calls = nothing", "assert calls nothing assert"], ["assert C solves S, P\nassert solves = f", "assert solves assert"]],
  "keyword.other.command": [[":verify S ≲ T\n:load a.sysr\ndef f :T = g", ":verify :load"]],
  "variable.parameter.option": [[":verify S ≲ T --both -- why\ndef f = g --both", "--both"]],
  "string.quoted.double": [['import "a--b" -- "c"\nimport “d”\nimport "open\ntype T', '"a--b" “d” "open']],
  "string.unquoted.path": [[":load examples/echo -- why", "examples/echo"]],
  "comment.line.double-dash": [
    ["-- a\n  -- b\ndef f = g --c -- d\n:env --full -- e\n— f", "-- a -- b --c -- d -- e — f"],
    ["def f = fn x => x - -- a\n 1 --", "-- a --"],
  ],
};

for (const [scope, sources] of Object.entries(cases)) {
  for (const [source, pieces] of sources) {
    test(`${scope} in ${JSON.stringify(source)}`, async () => {
      assert.equal(await withScope(scope, source), pieces);
    });
  }
}
