{# The rows of `phrases`, with the lemmas of their `word_ids` and what the vocabulary says of the first word.
   `with_lang` is for rows that have neither a language nor a shape. #}
{% macro with_lemmas(phrases, words, max_words, with_lang=false) -%}
with vocabulary as materialized (
    select word_id, lang, lemma, is_capitalised, frequency_as_lemma from {{ words }}
)

select
    phrases.*,
    concat_ws(' '{% for n in range(1, max_words + 1) %}, word_{{ n }}.lemma{% endfor %}) as lemma,
    word_1.is_capitalised,
    {% if with_lang %}
    word_1.lang,
    {% else %}
    {{ goes_by_lemma('phrases.shape', 'word_1.frequency_as_lemma > 0 and not word_1.is_capitalised') }}
        as goes_by_lemma,
    {% endif %}
    word_1.frequency_as_lemma > 0 and not word_1.is_capitalised as has_bare_form
from {{ phrases }} as phrases
{% for n in range(1, max_words + 1) %}
left join vocabulary as word_{{ n }} on phrases.word_ids[{{ n }}] = word_{{ n }}.word_id
{% endfor %}
{%- endmacro %}

{# A verb or adjective is listed under its lemma if the corpus has that at all. #}
{% macro goes_by_lemma(shape, has_bare_form) -%}
    ({{ is_tag(shape, 'verb', 'modifier') }} and {{ has_bare_form }})
{%- endmacro %}

{# A text with the capitals lowered that its language lowers in a way of its own, as Turkish does I. #}
{% macro with_own_small_letters(text, lang) -%}
    {%- set letters = language(lang).pairs('small_letters') -%}
    {%- if letters -%}
        translate({{ text }}, {{ letters | join | literal }}, {{ letters.values() | join | literal }})
    {%- else -%}
        {{ text }}
    {%- endif -%}
{%- endmacro %}

{# The same for a row whose `lang` is one of `languages`. #}
{% macro with_small_letters_of_row(text, lang, languages) -%}
    {%- for code in languages if language(code).facts.small_letters -%}
        {{ 'case' if loop.first }} when {{ lang }} = {{ code | literal }} then {{ with_own_small_letters(text, code) }}
        {{ 'else ' ~ text ~ ' end' if loop.last }}
    {%- else -%}
        {{ text }}
    {%- endfor -%}
{%- endmacro %}

{# A spelling without the capital that it has only because it starts a text. #}
{% macro uncapitalised(spelling, opens_text, is_capitalised, lang=none, languages=()) -%}
    if(
        {{ opens_text }} and not {{ is_capitalised }} and {{ spelling }}[2:] = lower({{ spelling }}[2:]),
        lower({{ with_small_letters_of_row(spelling, lang, languages) }}),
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
