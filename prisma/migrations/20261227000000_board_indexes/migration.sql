DROP INDEX "Close_checklist_period_idx";
CREATE INDEX "Close_checklist_period_status_idx" ON "Close"("checklist", "period", "status");
CREATE INDEX "Act_drift_idx" ON "Act"("drift");
CREATE INDEX "Act_loaded_idx" ON "Act"("loaded");
CREATE INDEX "Rehearsal_checklist_period_idx" ON "Rehearsal"("checklist", "period");
