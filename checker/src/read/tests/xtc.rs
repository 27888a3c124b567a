use super::{assert_refused, caveats, digest, lines};

const O: &str = "<type><basic>o</basic></type>";
const A: &str = "<funapp><name>a</name></funapp>";

fn first_order(rules: &str, after_arity: &str, after_trs: &str) -> String {
    format!(
        "<problem type='termination'><trs><rules>{rules}</rules><signature>
         <funcsym><name>a</name><arity>0</arity></funcsym>
         <funcsym><name>&lt;<![CDATA[&]]>&#x3e;</name><arity> 2 </arity>{after_arity}</funcsym>
         </signature></trs>{after_trs}</problem>"
    )
}

/// With `a : o`, `f : (o -> o) -> o` of arity 1, and the variables `a : o` and `F : o -> o`.
fn higher_order(left: &str, right: &str) -> String {
    let arrow = format!("<type><arrow>{O}{O}</arrow></type>");
    let symbol = |name, types: &str| {
        format!(
            "<funcDeclaration><name>{name}</name><typeDeclaration>{types}{O}</typeDeclaration></funcDeclaration>"
        )
    };
    format!(
        "<problem><trs><rules>{}</rules><higherOrderSignature><variableTypeInfo>
         <varDeclaration><var>a</var>{O}</varDeclaration>
         <varDeclaration><var>F</var>{arrow}</varDeclaration>
         </variableTypeInfo><functionSymbolTypeInfo>{}{}</functionSymbolTypeInfo>
         </higherOrderSignature></trs></problem>",
        rule(left, right),
        symbol("a", ""),
        symbol("f", &arrow)
    )
}

fn rule(left: &str, right: &str) -> String {
    format!("<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>")
}

fn f_of_lambda(name: &str, body: &str) -> String {
    format!("<funapp><name>f</name><arg><lambda><var>{name}</var>{O}{body}</lambda></arg></funapp>")
}

#[test]
fn a_first_order_file_means_what_its_ari_does() {
    let left = format!(
        "<funapp><name>\n &lt;&amp;> </name><arg>{A}</arg><arg><var>x</var></arg></funapp>"
    );
    let xtc = first_order(&rule(&left, "<!-- a --><var>x</var>"), "<theory>C</theory>", "");
    let ari = "(format ETRS) (fun a 0) (fun <&> 2 :theory C) (rule (<&> a x) x)";
    assert_eq!(digest(&xtc), digest(ari));
}

#[test]
fn matching_is_plain_whatever_the_left_side() {
    let applied = "<application><var>F</var><var>x</var></application>";
    let text = higher_order(&f_of_lambda("x", applied), A);
    assert_eq!(lines(&text, "matching"), ["plain"]);
    let text = higher_order(&format!("<application><var>F</var>{A}</application>"), A);
    assert_eq!(lines(&text, "rule"), ["{F : o -> o} F(a) -> a"]);
    let text = higher_order(&format!("<lambda><var>x</var>{O}{A}</lambda>"), "<var>F</var>");
    assert_eq!(lines(&text, "rule"), [r"{F : o -> o} (\v1 : o. a) -> F"]);
}

#[test]
fn symbols_free_variables_and_bound_variables_may_share_names() {
    let text = higher_order(&f_of_lambda("F", "<var>a</var>"), &f_of_lambda("a", A));
    assert_eq!(lines(&text, "rule"), [r"{a' : o} f(\v1 : o. a') -> f(\v1 : o. a)"]);
    let text = higher_order(&f_of_lambda("F", "<var>F</var>"), &f_of_lambda("a", "<var>a</var>"));
    assert_eq!(lines(&text, "rule"), [r"f(\v1 : o. v1) -> f(\v1 : o. v1)"]);
}

#[test]
fn each_feature_says_which_answers_hold() {
    let relative = format!("<relrules>{}</relrules>", rule(A, A));
    let sides = format!("<lhs>{A}</lhs><rhs>{A}</rhs>");
    let conditional =
        format!("<rule>{sides}<conditions><condition>{sides}</condition></conditions></rule>");
    let of_kind = |kind| {
        let end = format!("<conditiontype>{kind}</conditiontype></trs>");
        first_order(&conditional, "", "").replace("</trs>", &end)
    };
    for (text, answers) in [
        (first_order("", "", "<strategy>FULL</strategy><startterm><full/></startterm>"), "both"),
        (first_order("", "", "<strategy>OUTERMOST</strategy>"), "YES"),
        (first_order("", "", "<startterm><constructor-based/></startterm>"), "YES"),
        (first_order("", "<replacementmap/>", ""), "YES"),
        (first_order("", "<theory>AC</theory>", ""), "NO"),
        (first_order(&relative, "", ""), "YES"),
        (first_order("", "", "").replace("termination", "complexity"), "neither"),
        (first_order(&conditional, "", ""), "neither"),
        (of_kind("JOIN"), "both"),
        (of_kind("ORIENTED"), "YES"),
        (of_kind("OTHER"), "neither"),
    ] {
        assert_eq!(caveats(&text).0, answers, "{text}");
    }
}

#[test]
fn errors_have_their_cause_and_place() {
    for (text, cause) in [
        ("§<html/>".into(), "expected `<problem>`"),
        ("<problem>§<trs>".into(), "lacks its end tag"),
        ("<problem><trs>§</problem>".into(), "malformed XML"),
        (first_order("", "", "") + "§<problem/>", "the end of the file"),
        (first_order(" §text", "", ""), "found text"),
        (first_order("", "", "<strategy>§LAZY</strategy>"), "unknown strategy"),
        (first_order(&format!("§<rule><lhs>{A}</lhs></rule>"), "", ""), "lacks `<rhs>`"),
        (first_order(&rule(A, &format!("§<application>{A}{A}</application>")), "", ""), "needs a"),
        (higher_order(A, &format!("{A}§{A}")), "the end of `<rhs>`"),
        (higher_order(A, "§<var>y</var>"), "unknown name `y`"),
        (higher_order(A, "§<var>F</var>"), "expected `o`, found `o -> o`"),
        (higher_order(A, "§<funapp><name>f</name></funapp>"), "takes 1 argument"),
    ] {
        assert_refused(&text, cause);
    }
}

#[test]
fn declared_entities_are_never_expanded() {
    let doubled = (1..40).map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1));
    let prologue = format!(
        "<!DOCTYPE problem [<!ENTITY e0 'x'><!ENTITY outside SYSTEM 'other.xml'>{}]>",
        doubled.collect::<String>()
    );
    for term in ["<var>§&e39;</var>", "<var>§&outside;</var>", "§&e39;"] {
        assert_refused(&(prologue.clone() + &first_order(&rule(A, term), "", "")), "not expanded");
    }
    let unused = first_order("", "", "<metainformation>&e39;</metainformation>");
    assert_eq!(digest(&(prologue + &unused)), digest(&first_order("", "", "")));
}
