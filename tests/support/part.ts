/** A checklist of some of another's steps. */
export function part(whole, name, ids) {
  const steps = whole.phases
    .flatMap((phase) => phase.steps)
    .filter(({ id }) => ids.includes(id))
    .map((step) => ({ ...step, after: step.after.filter((id) => ids.includes(id)) }));
  return { ...whole, name, phases: [{ title: 'All', steps }] };
}
