-- The concepts that have one of some ids or phrases, or one of the `asked_texts`; with `everything`, all of them.
{% if not everything %}
with wanted as (
    select unnest(cast({{ ids | literal }} as varchar[])) as concept_id
    union
    select concept_id from concepts.concept_terms
    where
        phrase_id in (select unnest(cast({{ phrase_ids | literal }} as bigint[])))
        or (lang, {{ text_key('term') }}) in (
            select (asked.lang, {{ text_key('asked.text') }}) from asked_texts as asked
        )
)
{% endif %}

select * from termbase
{% if not everything %}
where concept_id in (select wanted.concept_id from wanted)
{% endif %}
order by termhood desc nulls last, concept_id asc, kind = 'abbreviation' asc, frequency desc, term asc
