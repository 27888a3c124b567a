<!DOCTYPE problem [<!ENTITY e "f">]>
<problem><trs><!-- conditions, a theory and a relative rule -->
<rules><rule>
<lhs><funapp><name>p</name><arg><var>x</var></arg><arg><var>y</var></arg></funapp></lhs><rhs><var>x</var></rhs>
<conditions><condition><lhs><var>x</var></lhs><rhs><var>y</var></rhs></condition></conditions>
</rule><relrules><rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name><![CDATA[a]]></name></funapp></rhs></rule></relrules></rules>
<signature>
<funcsym><name>p</name><arity>2</arity><theory>C</theory></funcsym>
<funcsym><name>a</name><arity>0</arity><replacementmap/></funcsym>
</signature><conditiontype>JOIN</conditiontype>
</trs><strategy>INNERMOST</strategy><startterm><full/></startterm><metainformation><author>&e;</author></metainformation></problem>
