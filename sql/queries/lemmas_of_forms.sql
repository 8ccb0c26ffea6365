-- The lemmas that some forms have in the corpus, and those of other forms with the same stem; the commonest first.
with asked as (
    select
        unnest(cast({{ asked | map('first') | list | literal }} as varchar[])) as form,
        unnest(cast({{ asked | map('last') | list | literal }} as varchar[])) as stem
),

forms as (
    select * from corpus.forms
    where lang = {{ lang | literal }} and pair in {{ pairs | literal }}
),

found as (
    {% for column in ['form', 'stem'] %}
    select
        asked.form,
        forms.lemma,
        forms.frequency,
        {{ (column == 'form') | literal }} as is_same_form
    from forms
    inner join asked on forms.{{ column }} = asked.{{ column }}
    {{ 'union all' if loop.first }}
    {% endfor %}
)

select
    form,
    lemma,
    is_same_form
from found
group by form, lemma, is_same_form
order by sum(frequency) desc, lemma asc
