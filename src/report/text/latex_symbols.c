#include "report/text/latex_symbols.h"

#include <stddef.h>

#include "base/memory.h"

struct spelling {
    uint32_t code;
    const char *latex;
};

// clang-format off
static const struct spelling math_symbols[] = {
    {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\epsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"},
    {U'ι', "\\iota"}, {U'κ', "\\kappa"}, {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"},
    {U'ξ', "\\xi"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ς', "\\varsigma"}, {U'σ', "\\sigma"},
    {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\phi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"},
    {U'ω', "\\omega"}, {U'ϵ', "\\epsilon"}, {U'ϑ', "\\vartheta"}, {U'ϕ', "\\phi"},
    {U'ϖ', "\\varpi"}, {U'ϱ', "\\varrho"}, {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"},
    {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"},
    {U'Υ', "\\Upsilon"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"}, {U'Α', "A"},
    {U'Β', "B"}, {U'Ε', "E"}, {U'Ζ', "Z"}, {U'Η', "H"}, {U'Ι', "I"}, {U'Κ', "K"},
    {U'Μ', "M"}, {U'Ν', "N"}, {U'Ο', "O"}, {U'Ρ', "P"}, {U'Τ', "T"}, {U'Χ', "X"},
    {U'ο', "o"}, {U'ϰ', "\\kappa"}, {U'ϐ', "\\beta"}, {U'ϒ', "\\Upsilon"}, {U'ϴ', "\\Theta"},
    {U'µ', "\\mu"}, {U'∆', "\\Delta"}, {0x2126, "\\Omega"}, {U'−', "-"}, {U'±', "\\pm"},
    {U'∓', "\\mp"}, {U'×', "\\times"}, {U'÷', "\\div"}, {U'·', "\\cdot"}, {U'⋅', "\\cdot"},
    {U'∙', "\\bullet"}, {U'∗', "\\ast"}, {U'∘', "\\circ"}, {U'⋆', "\\star"}, {U'∕', "/"},
    {U'⁄', "/"}, {U'∖', "\\setminus"}, {U'∶', ":"}, {U'≤', "\\leq"}, {U'≥', "\\geq"},
    {U'⩽', "\\leq"}, {U'⩾', "\\geq"}, {U'≦', "\\leq"}, {U'≧', "\\geq"}, {U'≠', "\\neq"},
    {U'≈', "\\approx"}, {U'≃', "\\simeq"}, {U'≅', "\\cong"}, {U'≡', "\\equiv"},
    {U'≢', "\\not\\equiv"}, {U'∼', "\\sim"}, {U'∝', "\\propto"}, {U'≪', "\\ll"},
    {U'≫', "\\gg"}, {U'≮', "\\not<"}, {U'≯', "\\not>"}, {U'≰', "\\not\\leq"},
    {U'≱', "\\not\\geq"}, {U'≲', "\\stackrel{<}{\\sim}"}, {U'≳', "\\stackrel{>}{\\sim}"},
    {U'≐', "\\doteq"}, {U'≔', ":="}, {U'≺', "\\prec"}, {U'≻', "\\succ"},
    {U'∞', "\\infty"}, {U'∂', "\\partial"}, {U'∇', "\\nabla"}, {U'√', "\\surd"},
    {U'∛', "{}^3\\surd"}, {U'∑', "\\sum"}, {U'∏', "\\prod"}, {U'∫', "\\int"},
    {U'∬', "\\int\\!\\!\\int"}, {U'∮', "\\oint"}, {U'∈', "\\in"}, {U'∉', "\\notin"},
    {U'∋', "\\ni"}, {U'⊂', "\\subset"}, {U'⊃', "\\supset"}, {U'⊆', "\\subseteq"},
    {U'⊇', "\\supseteq"}, {U'∪', "\\cup"}, {U'∩', "\\cap"}, {U'∅', "\\emptyset"},
    {U'∀', "\\forall"}, {U'∃', "\\exists"}, {U'¬', "\\neg"}, {U'∧', "\\wedge"},
    {U'∨', "\\vee"}, {U'⊕', "\\oplus"}, {U'⊖', "\\ominus"}, {U'⊗', "\\otimes"},
    {U'⊙', "\\odot"}, {U'⊥', "\\perp"}, {U'∥', "\\parallel"}, {U'∣', "\\mid"},
    {U'‖', "\\|"}, {U'∠', "\\angle"}, {U'⟨', "\\langle"}, {U'⟩', "\\rangle"},
    {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"}, {U'⌈', "\\lceil"}, {U'⌉', "\\rceil"},
    {U'⋯', "\\cdots"}, {U'⋮', "\\vdots"}, {U'ℓ', "\\ell"}, {U'ℏ', "\\hbar"}, {U'ℎ', "h"},
    {U'ℯ', "e"}, {U'ℵ', "\\aleph"}, {U'ℜ', "\\Re"}, {U'ℑ', "\\Im"}, {U'ℝ', "\\mathbf{R}"},
    {U'ℕ', "\\mathbf{N}"}, {U'ℤ', "\\mathbf{Z}"}, {U'ℚ', "\\mathbf{Q}"},
    {U'ℂ', "\\mathbf{C}"}, {U'ℒ', "\\mathcal{L}"}, {U'′', "{}'"}, {U'″', "{}''"},
    {U'‴', "{}'''"}, {U'ʹ', "{}'"}, {U'→', "\\rightarrow"}, {U'←', "\\leftarrow"},
    {U'↔', "\\leftrightarrow"}, {U'↑', "\\uparrow"}, {U'↓', "\\downarrow"},
    {U'↕', "\\updownarrow"}, {U'⇒', "\\Rightarrow"}, {U'⇐', "\\Leftarrow"},
    {U'⇔', "\\Leftrightarrow"}, {U'⇑', "\\Uparrow"}, {U'⇓', "\\Downarrow"},
    {U'↗', "\\nearrow"}, {U'↘', "\\searrow"}, {U'↙', "\\swarrow"}, {U'↖', "\\nwarrow"},
    {U'↦', "\\mapsto"}, {U'⟶', "\\longrightarrow"}, {U'⟵', "\\longleftarrow"},
    {U'⟷', "\\longleftrightarrow"}, {U'⟹', "\\Longrightarrow"}, {U'⟸', "\\Longleftarrow"},
    {U'⟺', "\\Longleftrightarrow"}, {U'⇌', "\\rightleftharpoons"}, {U'⇀', "\\rightharpoonup"},
    {U'°', "{}^\\circ"}, {U'℃', "{}^\\circ\\mathrm{C}"}, {U'℉', "{}^\\circ\\mathrm{F}"},
    {U'•', "\\bullet"}, {U'◦', "\\circ"}, {U'△', "\\triangle"}, {U'▽', "\\bigtriangledown"},
    {U'○', "\\bigcirc"}, {U'◇', "\\diamond"}, {U'♭', "\\flat"}, {U'♯', "\\sharp"},
    {U'♠', "\\spadesuit"}, {U'♣', "\\clubsuit"}, {U'✓', "\\surd"}, {U'¼', "\\frac{1}{4}"},
    {U'½', "\\frac{1}{2}"}, {U'¾', "\\frac{3}{4}"}, {U'⅓', "\\frac{1}{3}"},
    {U'⅔', "\\frac{2}{3}"}, {U'⅕', "\\frac{1}{5}"}, {U'⅖', "\\frac{2}{5}"},
    {U'⅗', "\\frac{3}{5}"}, {U'⅘', "\\frac{4}{5}"}, {U'⅙', "\\frac{1}{6}"},
    {U'⅚', "\\frac{5}{6}"}, {U'⅛', "\\frac{1}{8}"}, {U'⅜', "\\frac{3}{8}"},
    {U'⅝', "\\frac{5}{8}"}, {U'⅞', "\\frac{7}{8}"}, {U'⅐', "\\frac{1}{7}"},
    {U'⅑', "\\frac{1}{9}"}, {U'⅒', "\\frac{1}{10}"},
};
// clang-format on

/* Braces keep dashes and quotes from joining their neighbours. A currency with no sign is spelt. */
// clang-format off
static const struct spelling text_symbols[] = {
    {U'‐', "{-}"}, {U'‑', "{-}"}, {U'‒', "{--}"}, {U'–', "{--}"}, {U'—', "{---}"},
    {U'―', "{---}"}, {U'‘', "{`}"}, {U'’', "{'}"}, {U'ʼ', "{'}"}, {U'“', "{``}"},
    {U'”', "{''}"}, {U'…', "\\ldots{}"}, {U'†', "\\dag{}"}, {U'‡', "\\ddag{}"},
    {U'§', "\\S{}"}, {U'¶', "\\P{}"}, {U'¡', "\\textexclamdown{}"},
    {U'¿', "\\textquestiondown{}"}, {U'€', "\\texteuro{}"}, {U'£', "\\pounds{}"},
    {U'¥', "\\textyen{}"}, {U'¢', "\\textcent{}"}, {U'¤', "\\textcurrency{}"},
    {U'₩', "\\textwon{}"}, {U'₦', "\\textnaira{}"}, {U'₱', "\\textpeso{}"},
    {U'₫', "\\textdong{}"}, {U'₤', "\\textlira{}"}, {U'₡', "\\textcolonmonetary{}"},
    {U'฿', "\\textbaht{}"}, {U'₹', "Rs"}, {U'₽', "RUB"}, {U'₺', "TRY"}, {U'₪', "ILS"},
    {U'₴', "UAH"}, {U'ƒ', "\\textflorin{}"}, {U'‰', "\\textperthousand{}"},
    {U'‱', "\\textpertenthousand{}"}, {U'©', "\\textcopyright{}"}, {U'®', "\\textregistered{}"},
    {U'™', "\\texttrademark{}"}, {U'№', "\\textnumero{}"}, {U'¦', "\\textbrokenbar{}"},
    {U'ª', "\\textordfeminine{}"}, {U'º', "\\textordmasculine{}"}, {U'´', "\\'{}"},
    {U'¨', "\\\"{}"}, {U'¯', "\\={}"}, {U'¸', "\\c{}"}, {U'˚', "\\r{}"}, {U'ˆ', "\\^{}"},
    {U'˜', "\\~{}"}, {U'ﬀ', "ff"}, {U'ﬁ', "fi"}, {U'ﬂ', "fl"}, {U'ﬃ', "ffi"},
    {U'ﬄ', "ffl"}, {U'ſ', "s"}, {U'ŉ', "'n"}, {U'Ŀ', "L\\textperiodcentered{}"},
    {U'ŀ', "l\\textperiodcentered{}"}, {U'ħ', "\\ensuremath{\\hbar}"}, {U'ẞ', "SS"},
    {0x212A, "K"}, {0x212B, "\\AA{}"}, {U'Ⅰ', "I"}, {U'Ⅱ', "II"}, {U'Ⅲ', "III"},
    {U'Ⅳ', "IV"}, {U'Ⅴ', "V"}, {U'Ⅵ', "VI"}, {U'Ⅶ', "VII"}, {U'Ⅷ', "VIII"},
    {U'Ⅸ', "IX"}, {U'Ⅹ', "X"}, {U'Ⅺ', "XI"}, {U'Ⅻ', "XII"},
};
// clang-format on

static const uint32_t subscripts[] = U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢ"
                                     U"ⱼᵣᵤᵥᵦᵧᵨᵩᵪ";
static const uint32_t lowered[] = U"0123456789+−=()aeoxhklmnpsti"
                                  U"jruvβγρφχ";
static const uint32_t superscripts[] = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐ"
                                       U"ⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀ"
                                       U"ᵁⱽᵂᵝᵞᵟᶿ";
static const uint32_t raised[] = U"0123456789+−=()abcdefghijklm"
                                 U"noprstuvwxyzABDEGHIJKLMNOPRT"
                                 U"UVWβγδθ";

static const struct latex_accent accents[] = {
    {0x300, "\\`", "\\grave", U"ǛǜǸǹḔḕṐṑẀẁẦầẰằỀềỒồỲỳ", U"ÜüNnĒēŌōWwÂâĂăÊêÔôYy"},
    {0x301, "\\'", "\\acute",
     U"ǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώḈḉ"
     U"ḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐố",
     U"ÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωÇç"
     U"ĒēÏïKkMmÕõŌōPpŨũWwÂâĂăÊêÔô"},
    {0x302, "\\^", "\\hat", U"ẐẑẬậỆệỘộ", U"ZzẠạẸẹỌọ"},
    {0x303, "\\~", "\\tilde", U"ṼṽẪẫẴẵẼẽỄễỖỗỸỹ", U"VvÂâĂăEeÊêÔôYy"},
    {0x304, "\\=", "\\bar", U"ǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳḠḡḸḹṜṝ", U"ÜüÄäȦȧÆæǪǫÖöÕõȮȯYyGgḶḷṚṛ"},
    {0x306, "\\u", "\\breve", U"ḜḝẶặ", U"ȨȩẠạ"},
    {0x307, "\\.", "\\dot",
     U"ȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṤṥṦṧṨṩ"
     U"ṪṫẆẇẊẋẎẏ",
     U"AaOoBbDdFfHhMmNnPpRrSsŚśŠšṢṣ"
     U"TtWwXxYy"},
    {0x308, "\\\"", "\\ddot", U"ΪΫϊϋḦḧṎṏṺṻẄẅẌẍẗ", U"ΙΥιυHhÕõŪūWwXxt"},
    {0x30A, "\\r", "\\mathring", U"ẘẙ", U"wy"},
    {0x30B, "\\H", NULL, U"", U""},
    {0x30C, "\\v", "\\check", U"ǍǎǏǐǑǒǓǔǙǚǦǧǨǩǰȞȟ", U"AaIiOoUuÜüGgKkjHh"},
    {0x323, "\\d", NULL,
     U"ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạ"
     U"ẸẹỊịỌọỤụỴỵ",
     U"BbDdHhKkLlMmNnRrSsTtVvWwZzAa"
     U"EeIiOoUuYy"},
    {0x326, "\\textcommabelow", NULL, U"ȘșȚț", U"SsTt"},
    {0x327, "\\c", NULL, U"ȨȩḐḑḨḩ", U"EeDdHh"},
    {0x328, "\\k", NULL, U"Ǫǫ", U"Oo"},
    {0x331, "\\b", NULL, U"ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ", U"BbDdKkLlNnRrTtZzh"},
};

static const char *find(const struct spelling *table, size_t count, uint32_t code)
{
    for (size_t i = 0; i < count; i++) {
        if (table[i].code == code)
            return table[i].latex;
    }
    return NULL;
}

/* What `to` has in the place where `from` has the code, or 0. */
static uint32_t counterpart(uint32_t code, const uint32_t *from, const uint32_t *to)
{
    for (size_t i = 0; from[i]; i++) {
        if (from[i] == code)
            return to[i];
    }
    return 0;
}

static bool is_among(uint32_t code, const uint32_t *codes)
{
    return counterpart(code, codes, codes) != 0;
}

const char *latex_math_symbol(uint32_t code)
{
    return find(math_symbols, COUNT_OF(math_symbols), code);
}

const char *latex_text_symbol(uint32_t code)
{
    return find(text_symbols, COUNT_OF(text_symbols), code);
}

uint32_t latex_subscript_of(uint32_t code)
{
    return counterpart(code, subscripts, lowered);
}

uint32_t latex_superscript_of(uint32_t code)
{
    return counterpart(code, superscripts, raised);
}

bool latex_needs_t1(uint32_t code)
{
    return is_among(code, U"ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫǬǭ«»‹›‚„\u0328");
}

bool latex_reads(uint32_t code)
{
    return code < 128 || (code >= U'À' && code <= U'ž' && !is_among(code, U"ĦĸŦŧ")) ||
           is_among(code, U"«»‹›‚„");
}

const struct latex_accent *latex_accent_of_mark(uint32_t mark)
{
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        if (accents[i].mark == mark)
            return &accents[i];
    }
    return NULL;
}

const struct latex_accent *latex_take_accent(uint32_t *letter)
{
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        uint32_t bare = counterpart(*letter, accents[i].accented, accents[i].bare);
        if (bare) {
            *letter = bare;
            return &accents[i];
        }
    }
    return NULL;
}
