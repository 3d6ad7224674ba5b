"""A table on the Loads page whose files are read by their headings, and shown before they are taken."""

from dataclasses import replace

from engine.errors import require
from gui.widgets.load_import_dialog import LoadImportDialog
from gui.widgets.record_table import RecordTable
from projects.exchange.tables.grids import Cell, Grid
from projects.exchange.tables.loads.reading import LoadTable, has_headings
from projects.inputs.loads import SCATTER


class LoadRecordTable(RecordTable):
    file_filter = "Tables (*.csv *.xlsx *.xlsm *.ods *.txt *.tsv *.dat *.rao);;All files (*)"

    def _is_whole_table(self, grid: Grid) -> bool:
        return has_headings(grid, self.schema)

    def import_grids(self, grids: list[Grid]) -> None:
        LoadImportDialog(
            self, grids, self.schema, self.document.project, self._take, can_append=bool(self.model.records)
        ).open()

    def _take(self, table: LoadTable, append: bool) -> None:
        records = (*self.model.records, *table.records) if append else table.records
        require(len(records) <= self.schema.max_rows, f"The limit is {self.schema.max_rows:,} rows.")
        if self.schema is not SCATTER:
            self._store(records, "import")
            return
        waves = self.document.project.loads.waves
        require(
            not append or table.period_kind == waves.scatter_period,
            f"These sea states are listed by {table.period_kind}, and the table's by {waves.scatter_period}.",
        )
        waves = replace(waves, scatter=records, scatter_period=table.period_kind)
        self.document.set_value("loads.waves", waves, "import")

    def _rows_with_header(self, mark: str = ".") -> list[list[Cell]]:
        """An exported scatter table names its period, so that it means the same in any project."""
        rows = super()._rows_with_header(mark)
        if self.schema is SCATTER:
            rows[0][1] = f"{self.document.project.loads.waves.scatter_period} [s]"
        return rows
