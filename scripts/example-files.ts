export function typescriptFileOf(id: string): string {
  return `reference-impl/examples/${id}.ts`;
}

export function goFileOf(id: string): string {
  return `conformance/targets/vox-0.6.0/examples/${id}/main.go`;
}

export function faultsFileOf(topic: string): string {
  return `conformance/faults/gallery/${topic}.ts`;
}
