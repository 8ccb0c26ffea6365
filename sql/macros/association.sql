{# Measures of association. Each takes SQL expressions for counts. `together` counts both things at once;
   `first` and `second` count each of them, with or without the other; `total` counts everything. #}

{% macro dice(together, first, second) -%}
    (2 * {{ together }} / ({{ first }} + {{ second }}))
{%- endmacro %}

{% macro jaccard(together, first, second) -%}
    ({{ together }} / ({{ first }} + {{ second }} - {{ together }}))
{%- endmacro %}

{# The count expected if the things were independent. In doubles, as products of counts overflow. #}
{% macro expected(marginals, total) -%}
    ({{ total }}{% for marginal in marginals %} * (cast({{ marginal }} as double) / {{ total }}){% endfor %})
{%- endmacro %}

{# Pointwise mutual information in bits, for any number of things. #}
{% macro pmi(together, marginals, total) -%}
    log2({{ together }} / {{ expected(marginals, total) }})
{%- endmacro %}

{# A contingency table is a list of cells, each an observed count and the marginals of its expected count. #}
{% macro log_likelihood_of(cells, total) -%}
    greatest(0, 2 * (
    {%- for observed, marginals in cells -%}
        {{ ' + ' if not loop.first -}}
        if({{ observed }} > 0, {{ observed }} * ln({{ observed }} / {{ expected(marginals, total) }}), 0)
    {%- endfor -%}
    ))
{%- endmacro %}

{% macro chi_square_of(cells, total) -%}
    (
    {%- for observed, marginals in cells -%}
        {%- set expectation = expected(marginals, total) -%}
        {{ ' + ' if not loop.first -}}
        if({{ expectation }} > 0, pow({{ observed }} - {{ expectation }}, 2) / {{ expectation }}, 0)
    {%- endfor -%}
    )
{%- endmacro %}

{% macro over_2x2(measure, together, first, second, total) -%}
    {%- set not_first = '(' ~ total ~ ' - ' ~ first ~ ')' -%}
    {%- set not_second = '(' ~ total ~ ' - ' ~ second ~ ')' -%}
    {{ measure([
        (together, [first, second]),
        ('(' ~ first ~ ' - ' ~ together ~ ')', [first, not_second]),
        ('(' ~ second ~ ' - ' ~ together ~ ')', [not_first, second]),
        ('(' ~ not_first ~ ' - ' ~ second ~ ' + ' ~ together ~ ')', [not_first, not_second]),
    ], total) }}
{%- endmacro %}

{# Over the columns n111 to n222, n1pp, np1p, npp1 and total: 1 is "this word here", 2 "another", p "any". #}
{% macro over_2x2x2(measure) -%}
    {%- set cells = [] -%}
    {%- for i in '12' %}{% for j in '12' %}{% for k in '12' -%}
        {%- set _ = cells.append(('n' ~ i ~ j ~ k, [
            'n1pp' if i == '1' else '(total - n1pp)',
            'np1p' if j == '1' else '(total - np1p)',
            'npp1' if k == '1' else '(total - npp1)',
        ])) -%}
    {%- endfor %}{% endfor %}{% endfor -%}
    {{ measure(cells, 'total') }}
{%- endmacro %}

{% macro log_likelihood(together, first, second, total) -%}
    {{ over_2x2(log_likelihood_of, together, first, second, total) }}
{%- endmacro %}

{% macro chi_square(together, first, second, total) -%}
    {{ over_2x2(chi_square_of, together, first, second, total) }}
{%- endmacro %}

{% macro sigmoid(value) -%}
    (1 / (1 + exp(-least(greatest({{ value }}, -30), 30))))
{%- endmacro %}

{# One number that orders rows by a count, with ties broken by lot: far quicker to maximise than a row of columns. #}
{% macro ranking_key(count, tie_breakers) -%}
    (cast({{ count }} as bigint) * 4294967296 + cast(hash({{ tie_breakers }}) % 4294967296 as bigint))
{%- endmacro %}

{# The rows of `ngrams` with a column for each marginal: the frequency of all n-grams that agree in some columns. #}
{% macro with_marginals(ngrams, marginals) -%}
select
    {{ ngrams }}.lang,
    {{ ngrams }}.phrase_id,
    {% for name in marginals %}
    {{ name }}_counts.frequency as {{ name }},
    {% endfor %}
    {{ ngrams }}.frequency
from {{ ngrams }}
{% for name, columns in marginals.items() %}
inner join (
    select {{ columns }}, cast(sum(frequency) as bigint) as frequency from {{ ngrams }} group by {{ columns }}
) as {{ name }}_counts using ({{ columns }})
{% endfor %}
{%- endmacro %}
