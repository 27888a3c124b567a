<?xml version="1.0" encoding="ISO-8859-1"?>
<problem type="termination"><trs>
<rules><rule>
<lhs><funapp><name>f</name><arg><lambda><var>x</var><type><basic>o</basic></type><application><var>F</var><var>x</var></application></lambda></arg></funapp></lhs>
<rhs><application><var>F</var><funapp><name>&lt;&#65;</name></funapp></application></rhs>
</rule></rules>
<higherOrderSignature><variableTypeInfo>
<varDeclaration><var>F</var><type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type></varDeclaration>
</variableTypeInfo><functionSymbolTypeInfo>
<funcDeclaration><name>&lt;A</name><typeDeclaration><type><basic>o</basic></type></typeDeclaration></funcDeclaration>
<funcDeclaration><name>f</name><typeDeclaration><type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type><type><basic>o</basic></type></typeDeclaration></funcDeclaration>
</functionSymbolTypeInfo></higherOrderSignature>
</trs><strategy>FULL</strategy></problem>
