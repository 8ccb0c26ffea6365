{# The rows of `phrases`, with the lemmas of their `word_ids` and what the vocabulary says of the first word. #}
{% macro with_lemmas(phrases, words, max_words) -%}
with vocabulary as materialized (
    select word_id, lemma, is_capitalised, frequency_as_lemma from {{ words }}
)

select
    phrases.*,
    concat_ws(' '{% for n in range(1, max_words + 1) %}, word_{{ n }}.lemma{% endfor %}) as lemma,
    word_1.is_capitalised,
    -- A verb or adjective is listed under its lemma if the corpus has that at all.
    {{ is_tag('phrases.shape', 'verb', 'modifier') }}
    and word_1.frequency_as_lemma > 0 and not word_1.is_capitalised as goes_by_lemma
from {{ phrases }} as phrases
{% for n in range(1, max_words + 1) %}
left join vocabulary as word_{{ n }} on phrases.word_ids[{{ n }}] = word_{{ n }}.word_id
{% endfor %}
{%- endmacro %}

{# A spelling without the capital that it has only because it starts a text. #}
{% macro uncapitalised(spelling, opens_text, is_capitalised) -%}
    if(
        {{ opens_text }} and not {{ is_capitalised }} and {{ spelling }}[2:] = lower({{ spelling }}[2:]),
        lower({{ spelling }}),
        {{ spelling }}
    )
{%- endmacro %}

{# A preposition and its article are one token, but a phrase that ends there does not own the article: `avant la`. #}
{% macro without_last_article(spelling, shape, is_a, languages) -%}
    case
        when not {{ is_tag(shape ~ '[-1]', 'preposition', 'empty_preposition') }} then {{ spelling }}
        when {{ is_a }} then regexp_replace({{ spelling }}, {{ last_article_pattern(languages[0]) | literal }}, '')
        else regexp_replace({{ spelling }}, {{ last_article_pattern(languages[1]) | literal }}, '')
    end
{%- endmacro %}
