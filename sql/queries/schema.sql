-- The published relations, those of the main schema first, with their comments.
-- One row per column.
with relations as (
    select
        table_oid,
        comment
    from duckdb_tables()
    union all
    select
        view_oid as table_oid,
        comment
    from duckdb_views()
)

select
    if(columns.schema_name = 'main', '', columns.schema_name || '.') || columns.table_name as relation,
    relations.comment as about,
    columns.column_name as name,
    lower(columns.data_type) as type,
    columns.comment as meaning
from duckdb_columns() as columns
inner join relations on columns.table_oid = relations.table_oid
where columns.database_name = current_database() and not columns.internal and columns.schema_name != 'stored'
order by columns.schema_name != 'main', relation, columns.column_index
