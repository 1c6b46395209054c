// Reads the binary glTF that this site writes: a node for each rigid link, with the faces and then the edges of each piece.

const ARRAYS = { 5121: Uint8Array, 5123: Uint16Array, 5125: Uint32Array, 5126: Float32Array };

export function readGlb(buffer) {
  const textBytes = new DataView(buffer).getUint32(12, true);
  const gltf = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 20, textBytes)));
  const binaryStart = 20 + textBytes + 8;

  function numbers(index) {
    const { bufferView, byteOffset = 0, componentType, count, type } = gltf.accessors[index];
    const start = binaryStart + (gltf.bufferViews[bufferView].byteOffset ?? 0) + byteOffset;
    return new ARRAYS[componentType](buffer, start, count * (type === "VEC3" ? 3 : 1));
  }

  // One attribute of a primitive, with each corner written out in full.
  function corners({ attributes, indices }, name) {
    const [values, order] = [numbers(attributes[name]), numbers(indices)];
    return Float32Array.from({ length: 3 * order.length }, (_, n) => values[3 * order[Math.floor(n / 3)] + (n % 3)]);
  }

  const pieces = [];
  for (const node of gltf.nodes.filter((one) => "mesh" in one)) {
    const { primitives } = gltf.meshes[node.mesh];
    for (let n = 0; n < primitives.length; n += 2) {
      const [faces, edges] = primitives.slice(n, n + 2);
      pieces.push({
        link: node.extras.link,
        colour: gltf.materials[faces.material].pbrMetallicRoughness.baseColorFactor.slice(0, 3),
        positions: corners(faces, "POSITION"),
        normals: corners(faces, "NORMAL"),
        edges: corners(edges, "POSITION"),
      });
    }
  }
  return { pieces, facts: gltf.scenes[0].extras };
}
