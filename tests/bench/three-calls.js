/** From file to file as a program would do it. It prints its peak memory in bytes. */
import { readFileSync, writeFileSync } from 'node:fs';
import { readTracks, resolveIdentities, writeTracks } from 'permsphere/tracks';

const table = readTracks(readFileSync(process.argv[2]));
writeFileSync(process.argv[3], writeTracks(table, resolveIdentities(table)));
console.log(String(1024 * process.resourceUsage().maxRSS));
