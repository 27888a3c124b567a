//! A cursor over XML elements that knows their places. It expands no declared entity.

use crate::diagnostic::{Diagnostic, quoted};
use crate::problem::Span;
use crate::read::surface::Name;
use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

/// An element whose start tag has been read.
pub struct Element<'a> {
    pub name: &'a str,
    /// Its start tag.
    pub span: Span,
}

impl Element<'_> {
    pub fn unexpected(&self, expected: &str) -> Diagnostic {
        let message = format!("expected {expected}, found {}", tag(self.name));
        Diagnostic::error(message, self.span.clone())
    }

    pub fn lacks(&self, missing: &str) -> Diagnostic {
        Diagnostic::error(format!("this {} lacks {missing}", tag(self.name)), self.span.clone())
    }
}

pub fn tag(name: &str) -> String {
    quoted(&format!("<{name}>"))
}

pub struct Cursor<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Cursor<'a> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Cursor { text, reader }
    }

    pub fn position(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn event(&mut self) -> Result<(Event<'a>, Span), Diagnostic> {
        let start = self.position();
        match self.reader.read_event() {
            Ok(event) => Ok((event, start..self.position())),
            Err(error) => {
                let start = self.reader.error_position() as usize;
                let cause: String = error.to_string().chars().take(200).collect();
                Err(Diagnostic::error(format!("malformed XML: {cause}"), start..self.position()))
            }
        }
    }

    /// The next element outside all others.
    pub fn root(&mut self) -> Result<Option<Element<'a>>, Diagnostic> {
        self.next_element(None)
    }

    /// The next element in `parent`, or `None` once its end tag has been read.
    pub fn child(&mut self, parent: &Element<'_>) -> Result<Option<Element<'a>>, Diagnostic> {
        self.next_element(Some(parent))
    }

    fn next_element(
        &mut self,
        parent: Option<&Element<'_>>,
    ) -> Result<Option<Element<'a>>, Diagnostic> {
        loop {
            let (event, span) = self.event()?;
            match event {
                Event::Start(start) => {
                    let name = &self.text[span.start + 1..][..start.name().0.len()];
                    return Ok(Some(Element { name, span }));
                }
                Event::End(_) => return Ok(None),
                Event::Eof => return parent.map_or(Ok(None), |it| Err(it.lacks("its end tag"))),
                Event::Text(text) if text.trim_start().is_empty() => {}
                Event::GeneralRef(reference) => {
                    resolve(&reference, &span)?;
                    return Err(self.stray_text(span));
                }
                Event::Text(_) | Event::CData(_) => return Err(self.stray_text(span)),
                _ => {}
            }
        }
    }

    fn stray_text(&self, span: Span) -> Diagnostic {
        let start = span.end - self.text[span.clone()].trim_start().len();
        Diagnostic::error("expected an element, found text", start..span.end)
    }

    /// The next element in `parent`, which must have this name.
    pub fn expect(&mut self, parent: &Element<'_>, name: &str) -> Result<Element<'a>, Diagnostic> {
        self.repeated(parent, name)?.ok_or_else(|| parent.lacks(&tag(name)))
    }

    /// As [`Cursor::child`], where all that is left in `parent` must have this name.
    pub fn repeated(
        &mut self,
        parent: &Element<'_>,
        name: &str,
    ) -> Result<Option<Element<'a>>, Diagnostic> {
        match self.child(parent)? {
            Some(child) if child.name != name => Err(child.unexpected(&tag(name))),
            child => Ok(child),
        }
    }

    pub fn end(&mut self, element: &Element<'_>) -> Result<(), Diagnostic> {
        match self.child(element)? {
            Some(child) => Err(child.unexpected(&format!("the end of {}", tag(element.name)))),
            None => Ok(()),
        }
    }

    /// The text of an element, without the white space around it, up to its end tag.
    pub fn text(&mut self, element: &Element<'_>) -> Result<Name, Diagnostic> {
        // What a reference stands for is meant, even if it is white space.
        let (mut text, mut meant) = (String::new(), 0);
        loop {
            let (event, span) = self.event()?;
            match event {
                Event::Text(part) if text.is_empty() => text.push_str(part.trim_start()),
                Event::Text(part) => text.push_str(&part),
                Event::CData(part) => text.push_str(&part),
                Event::GeneralRef(reference) => {
                    text.push(resolve(&reference, &span)?);
                    meant = text.len();
                }
                Event::End(_) => {
                    text.truncate(text.trim_end().len().max(meant));
                    return Ok(Name::new(text, element.span.end..span.start));
                }
                Event::Start(_) => {
                    return Err(Diagnostic::error("expected text, found a tag", span));
                }
                Event::Eof => return Err(element.lacks("its end tag")),
                _ => {}
            }
        }
    }

    pub fn text_of(&mut self, parent: &Element<'_>, name: &str) -> Result<Name, Diagnostic> {
        let element = self.expect(parent, name)?;
        self.text(&element)
    }

    /// Passes over the rest of an element.
    pub fn skip(&mut self, element: &Element<'_>) -> Result<(), Diagnostic> {
        let mut open = 1_usize;
        while open > 0 {
            match self.event()?.0 {
                Event::Start(_) => open += 1,
                Event::End(_) => open -= 1,
                Event::Eof => return Err(element.lacks("its end tag")),
                _ => {}
            }
        }
        Ok(())
    }

    pub fn attribute(&self, element: &Element<'_>, name: &str) -> Result<Option<Name>, Diagnostic> {
        let content = self.text[element.span.start + 1..element.span.end - 1].trim_end_matches('/');
        let start = BytesStart::from_content(content, element.name.len());
        let found = start.try_get_attribute(name).map_err(|error| {
            Diagnostic::error(format!("malformed XML attribute: {error}"), element.span.clone())
        })?;
        Ok(found.map(|attribute| Name::new(attribute.value, element.span.clone())))
    }
}

fn resolve(reference: &BytesRef<'_>, span: &Span) -> Result<char, Diagnostic> {
    let predefined = resolve_xml_entity(reference).and_then(|text| text.chars().next());
    predefined.or_else(|| reference.resolve_char_ref().ok().flatten()).ok_or_else(|| {
        let message = format!("the entity {} is not expanded", quoted(reference));
        let help = "only character references and the five entities of XML itself are read";
        Diagnostic::error(message, span.clone()).help(help)
    })
}
