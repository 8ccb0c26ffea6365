{# One end of Wilson's 95% interval: `sign` is '-' or '+'. For a mean of shares it errs on the wide side. #}
{% macro wilson(share, n, sign) -%}
    (({{ share }} + 1.920729 / {{ n }} {{ sign }} 1.959964 * sqrt(greatest({{ share }} * (1 - {{ share }}), 0) / {{ n }} + 0.960365 / {{ n }} / {{ n }})) / (1 + 3.841459 / {{ n }}))
{%- endmacro %}

{% macro harmonic_mean(first, second) -%}
    if({{ first }} + {{ second }} > 0, 2 * {{ first }} * {{ second }} / ({{ first }} + {{ second }}), 0)
{%- endmacro %}
