import type { ReactNode } from "react";
import { Link } from "react-router";
import { folderPath, withQuery } from "#app/shared/paths.ts";
import { Icon } from "#app/shared/ui/icon.tsx";
import { splitPath, trailOf } from "#core/folders/paths.ts";
import type { Level } from "#core/folders/tree.ts";
import { formatNumber } from "#core/text.ts";

/** A path, with a link for each step. */
export function FolderTrail({ folder }: { folder: string }): ReactNode {
  return (
    <span className="folder-trail">
      <Icon name="folder" />
      {trailOf(folder).map((path) => (
        <Link key={path} to={folderPath(path)} dir="auto">
          {splitPath(path).name}
        </Link>
      ))}
    </span>
  );
}

/** What a folder's page has above its notes. */
export function FolderBar({ path, below }: { path: string; below: Level }): ReactNode {
  const { parent } = splitPath(path);
  return (
    <div className="folder-bar">
      {parent && (
        <p className="facts">
          <FolderTrail folder={parent} />
        </p>
      )}
      <div className="row" data-commands>
        <Link to={withQuery("/notes/create", { folder: path })} className="button">
          <Icon name="plus" />
          New note here
        </Link>
        <Link to={withQuery("/folders/move", { from: path })} className="button quiet">
          Rename, move or dissolve
        </Link>
      </div>
      {below.folders.length > 0 && (
        <ul className="chips" aria-label="Subfolders">
          {below.folders.map((folder) => (
            <li key={folder.path}>
              <Link to={folderPath(folder.path)}>
                <Icon name="folder" />
                <bdi>{splitPath(folder.path).name}</bdi> <small>{formatNumber(folder.count)}</small>
              </Link>
            </li>
          ))}
          {below.isCut && (
            <li>
              <Link to={withQuery("/folders", { in: path })}>More folders…</Link>
            </li>
          )}
        </ul>
      )}
    </div>
  );
}
