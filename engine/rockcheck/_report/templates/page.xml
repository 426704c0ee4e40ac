{# The body of a Word document, and its footer. Widths are in twentieths of a point. #}
{% macro run(text, form="") -%}
<w:r>{% if form %}<w:rPr>{{ form|safe }}</w:rPr>{% endif %}<w:t xml:space="preserve">{{ text }}</w:t></w:r>
{%- endmacro %}

{% macro field(code, shown="") -%}
<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> {{ code }} </w:instrText></w:r>
<w:r><w:fldChar w:fldCharType="separate"/></w:r>{{ run(shown) }}<w:r><w:fldChar w:fldCharType="end"/></w:r>
{%- endmacro %}

{% macro paragraph(content, style, form="") -%}
<w:p><w:pPr><w:pStyle w:val="{{ styles[style] }}"/>{{ form|safe }}</w:pPr>{{ content }}</w:p>
{%- endmacro %}

{% macro symbol(text, form="") -%}
{% set base, _, lowered = (text|plain).partition("_") %}
{{ run(base, form ~ ("<w:i/>" if base|length < 3 else "")) }}{% if lowered %}{{ run(lowered, form ~ '<w:vertAlign w:val="subscript"/>') }}{% endif %}
{%- endmacro %}

{# The report's own numbers are those that its text refers to, so a template's are switched off. #}
{% set unnumbered = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>' %}
{% set keep, left, right, centre = "<w:keepNext/>", '<w:jc w:val="left"/>', '<w:jc w:val="right"/>', '<w:jc w:val="center"/>' %}

{% macro title(text) %}{% if text %}{{ paragraph(run(text), "Heading 3", unnumbered) }}{% endif %}{% endmacro %}

{# Word would join two tables that have nothing between them. #}
{% macro note(text) %}{{ paragraph(run(text), "Table Note", "" if text else '<w:spacing w:before="0" w:after="0"/>') }}{% endmacro %}

{% macro grid(widths, ruled=false) -%}
<w:tbl><w:tblPr><w:tblW w:w="{{ widths|sum }}" w:type="dxa"/><w:tblBorders>
{% for side in ("top", "left", "bottom", "right", "insideH", "insideV") if ruled or side in ("top", "bottom", "insideH") %}
<w:{{ side }} w:val="single" w:sz="4" w:space="0" w:color="{{ 'BFC5CC' if side == 'insideH' and not ruled else '56616D' }}"/>
{% endfor %}
</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar><w:left w:w="50" w:type="dxa"/><w:right w:w="50" w:type="dxa"/></w:tblCellMar></w:tblPr>
<w:tblGrid>{% for width in widths %}<w:gridCol w:w="{{ width }}"/>{% endfor %}</w:tblGrid>
{{ caller() }}</w:tbl>
{%- endmacro %}

{% macro box(width, form="") -%}
<w:tc><w:tcPr><w:tcW w:w="{{ width }}" w:type="dxa"/>{{ form|safe }}</w:tcPr>{{ caller() }}</w:tc>
{%- endmacro %}

{# With a run beside it, an equation stays in line, and so to the left. #}
{% macro mathematics(one, letters=50) -%}
{% for line in one.omml(letters) %}{% set parts %}{% for part in line %}{{ part|safe }}{{ run(" ") }}{% endfor %}{% endset %}
{{ paragraph(parts, "Equation", left) }}{% endfor %}
{% if one.remark %}{{ paragraph(run(one.remark), "Table Text", left) }}{% endif %}
{%- endmacro %}

{% macro content(one, kind, form) -%}
{% if one.text or not one.lines %}
{{ paragraph(symbol(one.text) if kind == "symbol" else run(one.text, "<w:b/>" ~ colour(one.status) if one.status else ""), "Table Text", form) }}
{% endif %}
{% if one.equation %}{{ mathematics(one.equation, 30) }}{% endif %}
{% for line in one.formulas|list + [one.outcome] if line %}{{ paragraph(run(line), "Table Text", form) }}{% endfor %}
{% if one.note %}{{ paragraph(run(one.note, colour("not_applicable")), "Table Text", form) }}{% endif %}
{%- endmacro %}

{# A narrow table has its second half beside its first. A short one stays on one page. #}
{% macro table(one) %}
{% set halves = one.rows|slice(2)|list if one.narrow else [one.rows] %}
{% set shares = widths(one, room // halves|length) %}
{% set apart = '<w:tcBorders><w:left w:val="single" w:sz="4" w:space="0" w:color="56616D"/></w:tcBorders>' %}
{% set together = keep if one.key in ("result", "inputs") and one.rows|length < 70 else "" %}
{{ title(one.title) }}
{% call grid(shares * halves|length) %}
<w:tr><w:trPr><w:cantSplit/><w:tblHeader/></w:trPr>
{% for _ in halves %}{% for heading in one.headings %}{% call box(shares[loop.index0], '<w:shd w:val="clear" w:color="auto" w:fill="EEF1F4"/>') %}
{% set form = keep ~ (right if heading.kind == "number" else left) %}
{{ paragraph(symbol(heading.title, "<w:b/>") if heading.symbol else run(heading.title, "<w:b/>"), "Table Text", form) }}
{% if heading.unit %}{{ paragraph(run(heading.unit), "Table Text", form) }}{% endif %}
{% endcall %}{% endfor %}{% endfor %}</w:tr>
{% for line in range(halves[0]|length) %}
<w:tr>{% if halves[0][line]|map(attribute="text")|join|length < 600 %}<w:trPr><w:cantSplit/></w:trPr>{% endif %}
{% for half in halves %}{% set second = not loop.first %}{% for heading in one.headings %}{% set column = loop.index0 %}
{% call box(shares[column], apart if second and not column else "") %}
{% if line < half|length %}{{ content(half[line][column], heading.kind, together ~ (right if heading.kind == "number" else left)) }}
{% else %}{{ paragraph("", "Table Text") }}{% endif %}
{% endcall %}{% endfor %}{% endfor %}</w:tr>
{% endfor %}
{% endcall %}
{% if one.left_out %}{{ note(page.remainder(one)) }}{% endif %}
{{ note(one.note) }}
{% endmacro %}

{% macro said(text, status) -%}
{{ paragraph(run(text), "Normal", '<w:pBdr><w:left w:val="single" w:sz="18" w:space="4" w:color="%s"/></w:pBdr>' % tones[status] if status in tones else "") }}
{%- endmacro %}

{% macro show(one) %}
{% set kind = one|kind %}
{% if kind == "Table" and one.rows %}{{ table(one) }}
{% elif kind == "Table" and one.worth_saying %}{{ paragraph(run(one.title, "<w:b/>") + run("  ") + run(words.none), "Normal") }}
{% elif kind == "Paragraph" %}{{ said(one.text, one.status) }}
{% elif kind == "Counts" %}{% for line in count_lines(one) %}{{ said(line, "") }}{% endfor %}
{% elif kind == "Notes" and one.entries %}
{{ title(one.title) }}
{% for text, where in one.entries %}{{ said(text, one.status) }}{% if where %}{{ note(where) }}{% endif %}{% endfor %}
{% if one.left_out %}{{ note(page.remainder(one)) }}{% endif %}
{% elif kind == "Equations" and (one.equations or one.note) %}
{{ title(one.title) }}
{% if one.note %}{{ paragraph(run(one.note), "Normal", keep) }}{% endif %}
{% if one.equations %}
{% set longest = one.equations|map(attribute="source")|map("plain")|map("length")|max %}
{% set last = room * (20 if longest > 30 else 15 if longest > 12 else 8) // 100 %}
{% set shares = [room * 21 // 100, room * 79 // 100 - last, last] %}{% set middle = '<w:vAlign w:val="center"/>' %}
{% call grid(shares) %}{% for step in one.equations %}
<w:tr><w:trPr><w:cantSplit/></w:trPr>
{% call box(shares[0], middle) %}{{ paragraph(run(step.title), "Table Text", left) }}{% endcall %}
{% call box(shares[1], middle) %}{{ mathematics(step) }}{% endcall %}
{% call box(shares[2], middle) %}{{ paragraph(run(step.source, colour("not_applicable")), "Table Text", right) }}{% endcall %}
</w:tr>
{% endfor %}{% endcall %}{{ note("") }}
{% endif %}
{% elif kind == "Pictures" %}
{% for line in one.drawings|batch(one.across) %}
{% set drawings %}{% for svg in line %}{% if not loop.first %}{{ run(" ") }}{% endif %}<w:r><w:drawing>{{ pictures[svg] }}</w:drawing></w:r>{% endfor %}{% endset %}
{{ paragraph(drawings, "Figure", left) }}
{% endfor %}
{% endif %}
{% endmacro %}

{% macro plain_row(texts, shares, height, bold=false) -%}
<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="{{ height }}"/></w:trPr>{% for text in texts %}{% call box(shares[loop.index0], '<w:vAlign w:val="center"/>') %}
{{ paragraph(run(text, "<w:b/>" if bold else ""), "Equation", left) }}{% endcall %}{% endfor %}</w:tr>
{%- endmacro %}
<parts xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math">
<body>
{% if logo %}<w:p><w:r><w:drawing>{{ logo }}</w:drawing></w:r></w:p>{% endif %}
{{ paragraph(run(page.title if page.facts else page.full_title), "Title", centre) }}
{{ paragraph(run(page.caption), "Subtitle", centre) }}
{% if page.description %}{{ said(page.description, "") }}{% endif %}
{% if page.facts %}{% set shares = [room // 6, room // 3] * 2 %}
{% call grid(shares, ruled=true) %}{% for pair in page.title_block|batch(2, ("", "")) %}{{ plain_row(pair[0] + pair[1], shares, 340) }}{% endfor %}{% endcall %}{{ note("") }}
{% endif %}
{{ paragraph(run(page.headline|plain|upper, "<w:b/>" ~ colour(page.status) ~ '<w:sz w:val="32"/>') + run("  ") + run(page.reasons, "<w:b/>"), "Normal") }}
{{ said(page.answer, "") }}
{% for one in opening %}{{ show(one) }}{% endfor %}
{% if page.signatories %}{% set shares = [room // 6, room * 3 // 10, room * 3 // 10, room * 7 // 30] %}
{{ note("") }}
{% call grid(shares, ruled=true) %}{{ plain_row([words.sign_off, words.name, words.signature, words.date], shares, 300, true) }}
{% for role, name in page.signatories %}{{ plain_row([role, name, "", ""], shares, 480) }}{% endfor %}{% endcall %}
{{ paragraph(run(words.contents), "TOC Heading", "<w:pageBreakBefore/>" ~ unnumbered) }}
{% for level, heading, _ in chapters %}
{% set entry %}
{% if loop.first %}<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> TOC \o "1-2" \h \z </w:instrText></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r>{% endif %}
<w:hyperlink w:anchor="_Toc9000{{ loop.index }}">{{ run(heading) }}<w:r><w:tab/></w:r>{{ field("PAGEREF _Toc9000%d \\h" % loop.index) }}</w:hyperlink>
{% if loop.last %}<w:r><w:fldChar w:fldCharType="end"/></w:r>{% endif %}
{% endset %}
{{ paragraph(entry, "toc %d" % level, '<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="%d"/></w:tabs>' % room) }}
{% endfor %}
{% endif %}
{% for level, heading, blocks in chapters %}
{% set marked %}<w:bookmarkStart w:id="{{ 9000 + loop.index }}" w:name="_Toc9000{{ loop.index }}"/>{{ run(heading) }}<w:bookmarkEnd w:id="{{ 9000 + loop.index }}"/>{% endset %}
{{ paragraph(marked, "Heading %d" % level, unnumbered) }}
{% for one in blocks %}{{ show(one) }}{% endfor %}
{% endfor %}
</body>
<footer>
{% set pages %}{% for piece in (words.page|plain).split("%") %}{% if not loop.first %}{{ field("PAGE" if piece[0] == "1" else "NUMPAGES") }}{% endif %}{{ run(piece if loop.first else piece[1:]) }}{% endfor %}{% endset %}
{{ paragraph(run(page.full_title|plain|truncate(80)) + "<w:r><w:tab/></w:r>"|safe + run((words.verdict|plain).replace("%1", page.headline|plain|upper) ~ "    ") + pages, "Table Text", '<w:tabs><w:tab w:val="right" w:pos="%d"/></w:tabs>' % room) }}
</footer>
</parts>
