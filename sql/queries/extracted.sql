-- The terms of a document, the best first. `labels` holds what review has said of the `reviewed` terms.
-- Without `top`, the list ends where terms give out, and then come the most used names. An abbreviation is as likely
-- to be a term as its full form.
with known as (
    select
        lang,
        phrase_id,
        strength,
        traits
    from document_terms
    union all by name
    select reviewed.*
    from reviewed
    anti join document_terms on reviewed.phrase_id = document_terms.phrase_id
),

chances as (
    select * from ({{ taught('known', 'labels') }}) as taught
),

judged as (
    select
        document_terms.*,
        chances.lesson,
        max(chances.term_chance) over (
            partition by coalesce(document_terms.full_form, document_terms.term)
        ) as term_chance,
        document_terms.kind = 'name' as is_name
    from document_terms
    inner join chances on document_terms.phrase_id = chances.phrase_id
    anti join labels on document_terms.phrase_id = labels.phrase_id and not labels.is_term
),

placed as (
    select
        *,
        not is_name and term_chance >= {{ min_term_chance }} as is_term,
        row_number() over (partition by is_name order by frequency desc, term asc) as place,
        is_name and frequency >= 3 and place <= 3 + count_if(is_term) over () / 50 as is_main_name
    from judged
)

select
    term,
    term_chance,
    frequency,
    example,
    kind,
    full_form,
    part_of_speech,
    phrase_id,
    lesson
from placed
{% if not top %}
where is_term or is_main_name
{% endif %}
order by is_term desc, is_main_name desc, term_chance desc, full_form asc nulls first, frequency desc, term asc
{% if top %}
limit {{ top }}
{% endif %}
