{# For the hybrid strategy of Zhu and Yu. #}

{# The test of step 2. Log-likelihood is high for words that avoid each other too, and PMI tells those apart. #}
{% macro attracts(its_pmi, its_log_likelihood, options) -%}
    {%- if options.measure == 'pmi' -%}
        round({{ its_pmi }}, 6) >= {{ options.min_pmi }}
    {%- else -%}
        (round({{ its_log_likelihood }}, 6) >= {{ options.min_log_likelihood }} and round({{ its_pmi }}, 6) > 0)
    {%- endif -%}
{%- endmacro %}

{# The same test for two parts of a phrase, from their counts. #}
{% macro joint_attracts(together, first, second, total, options) -%}
    {{ attracts(pmi(together, [first, second], total), log_likelihood(together, first, second, total), options) }}
{%- endmacro %}

{# Where the head stands in a row of letters, from 1. A row with no noun has it at the language's usual end. #}
{% macro place_of_head(shape, lang) -%}
    {%- if is_head_first(lang) -%}
        greatest(length(regexp_extract({{ shape }}, '^[^NE]*[NE]')), 1)
    {%- else -%}
        coalesce(nullif(length(regexp_extract({{ shape }}, '^[^Pp]*[NE]')), 0), length({{ shape }}))
    {%- endif -%}
{%- endmacro %}

{# The edits that turn one text into the other, as a share of the longer one's characters. #}
{% macro edit_share(first, second) -%}
    (levenshtein({{ first }}, {{ second }}) / greatest(length({{ first }}), length({{ second }}), 1))
{%- endmacro %}

{# The stems of the content words of each term in `terms`, with their places. #}
{% macro content_stems(terms, words) -%}
with places as (
    select
        phrase_id,
        unnest(word_ids) as word_id,
        unnest(string_split(shape, '')) as letter,
        unnest(range(length(word_ids))) as place
    from {{ terms }}
)

select
    places.phrase_id,
    places.place,
    words.lang,
    words.stem
from places
inner join {{ words }} as words on places.word_id = words.word_id
where {{ is_content('places.letter') }}
{%- endmacro %}
