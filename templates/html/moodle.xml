<?xml version="1.0" encoding="UTF-8"?>
{% macro spans(content) %}
{% for span in content %}
{% if span.kind == "math" %}\({% for a in span.atoms %}{{ tex.atom(a, false)|forceescape|replace("\\allowbreak", "") }}{% endfor %}\){% else %}{{ span.text }}{% endif %}
{% endfor %}
{% endmacro %}
<quiz>
<question type="category"><category><text>$course$/top/{{ category|replace("/", "//") }}</text></category></question>
{% for question in questions %}
{% set html %}
<table>
{% for row in question.problem.rows %}
<tr>{% for cell in row %}<td colspan="{{ cell.columns }}" style="text-align: {{ cell.align }}; padding: .1em .2em">{{ spans(cell.content) }}</td>{% endfor %}</tr>
{% endfor %}
</table>
<p>{{ spans(question.task) }}</p>
{% for title, rows in question.tables %}
<p><strong>{{ spans(title) }}</strong></p>
<table border="1" style="border-collapse: collapse; text-align: center">
{% for row in rows %}
<tr>{% for slot in row %}<td colspan="{{ slot.cell.columns }}" style="border: 1px solid; padding: .3em">{{ slot.code or spans(slot.cell.content) }}</td>{% endfor %}</tr>
{% endfor %}
</table>
{% endfor %}
<p><strong>{{ conclusion }}</strong></p>
<table>
<tr><td colspan="2">{{ question.outcome }}</td></tr>
{% for name, code in question.answers %}
<tr><td>{{ name }} =</td><td>{{ code }}</td></tr>
{% endfor %}
</table>
{% endset %}
<question type="cloze">
<name><text>{{ category }} {{ "%03d" % loop.index }}</text></name>
<questiontext format="html"><text>{{ html|forceescape }}</text></questiontext>
</question>
{% endfor %}
</quiz>
