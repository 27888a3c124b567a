//! Generates the recursors of a class of mutually inductive types.
//!
//! Each recursor takes one method for each constructor of the class, and then the data. A method
//! takes the constructor's arguments, and then the results for those that are recursive.

use super::congruent::NormalForms;
use super::cursor::{Cursor, Parse, fail};
use super::inductive::{Classes, not_inductive};
use super::lexer::Kind;
use super::signature::Signature;
use super::types;
use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::elaborate::limits::MAX_TYPE_NODES;
use crate::read::surface::{Binder, Condition, Name, Rule, Shape, Symbol, Term, Type};

/// The most nodes that a file's recursors may have in all. They are quadratic in the declarations.
const MAX_GENERATED_NODES: usize = 1 << 21;

/// The recursors of one declaration.
pub struct Family {
    pub span: Span,
    members: Vec<Recursor>,
}

struct Recursor {
    name: Name,
    sort: Name,
    result: Type,
}

/// `recursor treerec : tree -> t, listrec : list -> t`, after the keyword, which is at `start`.
pub fn parse(cursor: &mut Cursor, start: usize) -> Parse<Family> {
    let members = cursor.separated(Kind::Comma, |cursor| {
        let name = cursor.name("the name of the recursor")?;
        cursor.expect(Kind::Colon, "`:`, as in `recursor natrec : nat -> t`")?;
        let sort = cursor.name("an inductive type")?;
        cursor.expect(Kind::Arrow, "`->` and the type of the result")?;
        Ok(Recursor { name, sort, result: types::parse(cursor)? })
    })?;
    Ok(Family { span: cursor.since(start), members })
}

impl Family {
    /// Adds the recursors of the class that the declaration leaves out, and gives the symbols.
    /// `generated` counts the nodes of all recursors so far.
    pub fn declare(
        &mut self,
        signature: &Signature,
        classes: &Classes,
        generated: &mut usize,
    ) -> Parse<Vec<Symbol>> {
        let class = classes.members(&self.members[0].sort.text);
        if class.len() > MAX_TYPE_NODES {
            return fail(self.too_large());
        }
        self.check_members(signature, classes)?;
        for &sort in class {
            if self.member(sort).is_none() {
                self.members.push(Recursor {
                    name: Name::new(format!("{sort}rec"), self.span.clone()),
                    sort: Name::new(sort, self.span.clone()),
                    result: self.members[0].result.clone(),
                });
            }
        }
        let methods = self.method_types(signature)?;
        *generated += self.nodes(signature, &methods);
        if *generated > MAX_GENERATED_NODES {
            let message = format!("the recursors would have more than {MAX_GENERATED_NODES} nodes");
            return fail(Diagnostic::error(message, self.span.clone()));
        }
        let symbol = |member: &Recursor| Symbol {
            name: member.name.clone(),
            ty: Type::arrows(methods.clone(), member.curried_tail()),
            arity: methods.len() as u32 + 1,
            commutative: false,
        };
        Ok(self.members.iter().map(symbol).collect())
    }

    fn check_members(&self, signature: &Signature, classes: &Classes) -> Parse<()> {
        let first = &self.members[0].sort;
        for (position, Recursor { sort, .. }) in self.members.iter().enumerate() {
            let name = quoted(&sort.text);
            if !signature.is_inductive(&sort.text) {
                return fail(not_inductive(signature, sort, "a recursor"));
            }
            if !classes.are_mutual(&first.text, &sort.text) {
                let message =
                    format!("{name} is not mutually inductive with {}", quoted(&first.text));
                let error = Diagnostic::error(message, sort.span.clone());
                return fail(error.help("give its recursor a declaration of its own"));
            }
            if self.members[..position].iter().any(|earlier| earlier.sort.text == sort.text) {
                let message = format!("this declaration already has a recursor for {name}");
                return fail(Diagnostic::error(message, sort.span.clone()));
            }
        }
        Ok(())
    }

    fn member(&self, sort: &str) -> Option<&Recursor> {
        self.members.iter().find(|member| member.sort.text == sort)
    }

    /// Every constructor of the class with its type's recursor, in the order of the methods.
    fn cases<'a>(
        &self,
        signature: &Signature<'a>,
    ) -> impl Iterator<Item = (&Recursor, &'a Symbol)> {
        self.members.iter().flat_map(|member| {
            signature.constructors(&member.sort.text).map(move |constructor| (member, constructor))
        })
    }

    fn method_types(&self, signature: &Signature) -> Parse<Vec<Type>> {
        let (mut methods, mut size) = (Vec::new(), 0);
        for (member, constructor) in self.cases(signature) {
            let (arguments, _) = types::split(&constructor.ty);
            let mut inputs: Vec<Type> = arguments.iter().map(|&ty| ty.clone()).collect();
            size += types::size(&constructor.ty) + types::size(&member.result);
            for argument in arguments {
                let (indices, sort) = types::split(argument);
                if let Some(callee) = self.member(&sort.text).filter(|_| size <= MAX_TYPE_NODES) {
                    let indices = indices.into_iter().cloned().collect();
                    let result = Type::arrows(indices, callee.result.clone());
                    size += types::size(&result) + 1;
                    inputs.push(result);
                }
            }
            if size > MAX_TYPE_NODES {
                return fail(self.too_large());
            }
            methods.push(Type::arrows(inputs, member.result.clone()));
        }
        Ok(methods)
    }

    /// About how large the symbols' types and the rules are: each call repeats all the methods.
    fn nodes(&self, signature: &Signature, methods: &[Type]) -> usize {
        let calls: usize = self.cases(signature).map(|(_, case)| 1 + case.arity as usize).sum();
        let method_nodes: usize = methods.iter().map(types::size).sum();
        self.members.len() * method_nodes + calls * (methods.len() + 2)
    }

    fn too_large(&self) -> Diagnostic {
        let message = format!("this recursor's type would have more than {MAX_TYPE_NODES} nodes");
        Diagnostic::error(message, self.span.clone())
    }

    /// One rule for each constructor. Over a congruent type, it applies to normal forms only.
    pub fn rules(&self, signature: &Signature, normal_forms: &mut NormalForms) -> Vec<Rule> {
        let owns_its_name = |Recursor { name, .. }: &Recursor| {
            signature.symbol(&name.text).is_some_and(|symbol| symbol.name.span == name.span)
        };
        if !self.members.iter().all(owns_its_name) {
            // The elaborator reports the symbol that is declared twice.
            return Vec::new();
        }
        let count = self.cases(signature).count();
        let methods = names(signature, count, ["X", "Y", "Z"]);
        let builder = RuleBuilder { family: self, signature, methods };
        let mut rules = Vec::new();
        for (position, (member, constructor)) in self.cases(signature).enumerate() {
            let mut rule = builder.rule(member, constructor, position);
            if normal_forms.is_congruent(&member.sort.text) {
                let Some(state) = normal_forms.headed_by(constructor, &self.span) else { continue };
                if constructor.arity > 0 {
                    rule.conditions.push(Condition::InState(builder.data(constructor), state));
                }
            }
            rules.push(rule);
        }
        rules
    }
}

impl Recursor {
    /// The recursor's type after its methods.
    fn curried_tail(&self) -> Type {
        Type::arrows(vec![Type::Sort(self.sort.clone())], self.result.clone())
    }
}

/// The letters if they suffice, and otherwise the first one with numbers.
fn names(signature: &Signature, count: usize, letters: [&str; 3]) -> Vec<String> {
    let name = |position: usize| match count {
        ..=3 => letters[position].to_owned(),
        _ => format!("{}{}", letters[0], position + 1),
    };
    (0..count).map(|position| signature.fresh(name(position))).collect()
}

/// Builds terms that all point at the declaration.
struct RuleBuilder<'a> {
    family: &'a Family,
    signature: &'a Signature<'a>,
    methods: Vec<String>,
}

impl RuleBuilder<'_> {
    fn rule(&self, member: &Recursor, constructor: &Symbol, position: usize) -> Rule {
        let fields = self.fields(constructor);
        let mut inputs: Vec<_> = fields.iter().map(|field| self.variable(field)).collect();
        let (arguments, _) = types::split(&constructor.ty);
        inputs
            .extend(fields.iter().zip(arguments).filter_map(|(field, ty)| self.result(field, ty)));
        Rule {
            span: self.family.span.clone(),
            variables: self.methods.iter().chain(&fields).map(|name| self.binder(name)).collect(),
            left: self.call(member, self.data(constructor)),
            right: self.apply(self.variable(&self.methods[position]), inputs),
            conditions: Vec::new(),
        }
    }

    /// The names of a constructor's arguments: `F`, `G` for functions and `x`, `y` for the rest.
    fn fields(&self, constructor: &Symbol) -> Vec<String> {
        let (arguments, _) = types::split(&constructor.ty);
        let data = names(self.signature, arguments.len(), ["x", "y", "z"]);
        let functions = names(self.signature, arguments.len(), ["F", "G", "H"]);
        let choices = arguments.into_iter().zip(data.into_iter().zip(functions));
        choices.map(|(ty, (x, f))| if types::arrow(ty).is_some() { f } else { x }).collect()
    }

    fn data(&self, constructor: &Symbol) -> Term {
        let fields = self.fields(constructor).iter().map(|field| self.variable(field)).collect();
        self.apply(self.symbol(&constructor.name), fields)
    }

    /// `\n. recursor(methods, field n)`, if the field is recursive.
    fn result(&self, field: &str, ty: &Type) -> Option<Term> {
        let (indices, sort) = types::split(ty);
        let callee = self.family.member(&sort.text)?;
        let bound = names(self.signature, indices.len(), ["n", "m", "k"]);
        let arguments = bound.iter().map(|name| self.variable(name)).collect();
        let call = self.call(callee, self.apply(self.variable(field), arguments));
        let abstracted =
            |body, name| Term::lambda(self.binder(name), body, self.family.span.clone());
        Some(bound.iter().map(String::as_str).rfold(call, abstracted))
    }

    fn call(&self, recursor: &Recursor, data: Term) -> Term {
        let methods = self.methods.iter().map(|method| self.variable(method));
        self.apply(self.symbol(&recursor.name), methods.chain([data]).collect())
    }

    fn apply(&self, head: Term, arguments: Vec<Term>) -> Term {
        Term::apply(head, arguments, self.family.span.clone())
    }

    fn symbol(&self, name: &Name) -> Term {
        Term { shape: Shape::Symbol(name.text.clone()), span: self.family.span.clone() }
    }

    fn variable(&self, name: &str) -> Term {
        Term::name(Name::new(name, self.family.span.clone()))
    }

    fn binder(&self, name: &str) -> Binder {
        Binder { name: Name::new(name, self.family.span.clone()), ty: None }
    }
}
