{# One end of Wilson's 95% interval: `sign` is '-' or '+'. For a mean of shares it errs on the wide side. #}
{% macro wilson(share, n, sign) -%}
    {%- set z = 1.959964 -%}
    {%- set pull = '(pow(' ~ z ~ ', 2) / ' ~ n ~ ')' -%}
    ((
        {{ share }} + {{ pull }} / 2
        {{ sign }} {{ z }} * sqrt((greatest({{ share }} * (1 - {{ share }}), 0) + {{ pull }} / 4) / {{ n }})
    ) / (1 + {{ pull }}))
{%- endmacro %}

{% macro harmonic_mean(first, second) -%}
    if({{ first }} + {{ second }} > 0, 2 * {{ first }} * {{ second }} / ({{ first }} + {{ second }}), 0)
{%- endmacro %}
