-- The multiword expressions of Bouamor, Semmar and Zweigenbaum: their patterns, names and fixed expressions.
-- One row per term, with the reason if a nesting rule drops it.
--   kind: pattern, entity or expression.
--   dropped: `nested` in a longer term of the same frequency, or `displaced` by a term inside very many; else null.
{{ config(per='pair') }}

with recurring_terms as (
    select * from {{ ref('recurring_terms') }}
),

expression_segments as (
    select * from {{ ref('expression_segments') }}
),

matching as (
    {% for lang in languages %}
    {{ 'union all' if not loop.first }}
    select
        lang,
        phrase_id,
        term,
        words,
        frequency,
        if({{ matches_pattern('shape', lang, ['entity']) }}, 'entity', 'pattern') as kind
    from recurring_terms
    where
        lang = {{ lang | literal }}
        and words between 2 and {{ settings.jaccard.max_words }}
        and {{ matches_pattern('shape', lang, ['bouamor', 'entity']) }}
    {% endfor %}
),

expressions as (
    select
        expression_segments.lang,
        expression_segments.phrase_id,
        expression_segments.expression,
        count(*) as frequency
    from expression_segments
    anti join matching on expression_segments.phrase_id = matching.phrase_id
    group by expression_segments.lang, expression_segments.phrase_id, expression_segments.expression
),

nestings as (
    select nesting.*
    from {{ ref('nesting') }} as nesting
    semi join matching as inner_terms on nesting.inner_id = inner_terms.phrase_id
    semi join matching as outer_terms on nesting.outer_id = outer_terms.phrase_id
),

nested as (
    select distinct inner_id as phrase_id
    from nestings
    where inner_frequency = outer_frequency
),

-- A term that the first rule drops neither displaces others nor counts among the many.
displaced as (
    select distinct nestings.outer_id as phrase_id
    from nestings
    anti join nested as inner_nested on nestings.inner_id = inner_nested.phrase_id
    anti join nested as outer_nested on nestings.outer_id = outer_nested.phrase_id
    qualify count(*) over (partition by nestings.inner_id) >= {{ settings.jaccard.many_longer_terms }}
)

select
    matching.*,
    case
        when nested.phrase_id is not null then 'nested'
        when displaced.phrase_id is not null then 'displaced'
    end as dropped
from matching
left join nested on matching.phrase_id = nested.phrase_id
left join displaced on matching.phrase_id = displaced.phrase_id
union all
select
    lang,
    phrase_id,
    min_by(expression, (-frequency, expression)) as term,
    max(length(string_split(expression, ' '))) as words,
    cast(sum(frequency) as bigint) as frequency,
    'expression' as kind,
    null as dropped
from expressions
group by lang, phrase_id
having sum(frequency) >= {{ settings.terms.min_frequency }}
