{# Whether a row's language, one of two, has an inflector that makes dictionary forms. #}
{% macro builds_forms(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ language(languages[0]).builds_forms | literal }},
        {{ language(languages[1]).builds_forms | literal }}
    )
{%- endmacro %}

{# Whether it has none though its words may inflect, so that the least inflected attested form must serve. #}
{% macro prints_plainest_form(lang, languages) -%}
    if(
        {{ lang }} = {{ languages[0] | literal }},
        {{ (not language(languages[0]).builds_forms and not is_unspaced(languages[0])) | literal }},
        {{ (not language(languages[1]).builds_forms and not is_unspaced(languages[1])) | literal }}
    )
{%- endmacro %}

{# A shape that does not tell names from nouns, or participles from adjectives. #}
{% macro broad_shape(shape) -%}
    translate({{ shape }}, 'EG', 'NA')
{%- endmacro %}

{# The rows of `variants` with their singular and plural. A head is a plural noun, as `données` is, if the corpus has it
   often and next to never in the singular. #}
{% macro with_headwords(variants, headwords, forms) -%}
with noun_counts as materialized (
    select lang, form, sum(frequency) as frequency
    from {{ forms }}
    where {{ is_tag('letter', 'noun') }}
    group by lang, form
)

select
    variants.*,
    headwords.number,
    headwords.singular,
    headwords.plural,
    headwords.is_name,
    coalesce(plurals.frequency > 5 + 30 * coalesce(singulars.frequency, 0), false) as head_is_plural_noun
from {{ variants }} as variants
inner join {{ headwords }} as headwords using (lang, spelling, lemma, shape)
left join noun_counts as singulars on headwords.lang = singulars.lang and headwords.head_singular = singulars.form
left join noun_counts as plurals on headwords.lang = plurals.lang and headwords.head_plural = plurals.form
{%- endmacro %}

{# Over a phrase's variants: whether it is next to never singular, and that is no accident. It is none if the phrase has
   five telling uses in the plural, if it is a name, or if its head is a plural noun. #}
{% macro lives_in_plural(weight, telling_uses) -%}
    (
        sum(if(number = 'plural', {{ weight }}, 0)) > 20 * sum(if(number = 'singular', {{ weight }}, 0))
        and (sum(if(number = 'plural', {{ telling_uses }}, 0)) >= 5 or bool_or(is_name) or bool_or(head_is_plural_noun))
    )
{%- endmacro %}

{# For each key, the form that most `votes` lead to in the wanted number. A form that is written just so counts
   tenfold against one that was built, and one in small letters fivefold, since labels capitalise common nouns. #}
{% macro likeliest_form(candidates, key) -%}
select
    {{ key }},
    bool_or(is_plural) as is_plural,
    max_by(form, {{ ranking_key('votes', 'form') }}) as spelling
from (
    select
        {{ key }},
        is_plural,
        if(is_plural, plural, singular) as form,
        sum(
            votes * if(lower(form) = lower(spelling), 10, if(number = 'plural', 1, 3)) * if(form = lower(form), 5, 1)
        ) as votes
    from {{ candidates }}
    where form is not null
    group by {{ key }}, is_plural, form
) as forms
group by {{ key }}
{%- endmacro %}
