import { traitsOf } from "../archive/traits";
import type { ON_UserData } from "../archive/user-data";
import { NIL_UUID } from "../bytes/uuid";
import type { ON_3dmView } from "../geometry/views/view";
import { membersOf } from "../print-as";
import { comparable } from "./comparable";
import type { ModelDifference } from "./differences";
import { type Item, itemDifferences } from "./items";
import { renderSettingsForm } from "./render";
import type { Side, Sides } from "./side";
import { userDataForm } from "./user-data";

function settingItems(side: Side): Item[] {
  const { settings, properties, userTables, dimStyles } = side.model;
  // The first three are compared one by one. Rhino lists the plug-ins that were loaded when it saved.
  const { views, namedViews, namedConstructionPlanes, plugins, renderUserData, ...rest } = membersOf(
    settings,
  ) as Record<string, unknown>;
  const currentStyle =
    dimStyles.byIndex(settings.currentDimStyleIndex) ?? dimStyles.byIndex(0) ?? side.impliedStyles[0];
  const forms = {
    ...(comparable(rest, side, traitsOf(settings).references) as object),
    currentDimStyle: currentStyle && side.linkTo(currentStyle),
    currentTextStyle: side.unset ?? settings.currentTextStyleIndex,
    notes: comparable(properties.notes, side),
    document: { userStrings: new Map(userTables.peekUserStrings()) },
    renderer: { userData: userDataForm(renderUserData as ON_UserData[], side), xml: renderSettingsForm(side) },
  };
  return Object.entries(forms).map(([name, form]) => ({ name, form: () => form }));
}

function viewItems(views: readonly ON_3dmView[], side: Side): Item[] {
  return views.map((view) => {
    const { id } = view.viewport;
    return { name: view.name, id: id === NIL_UUID ? undefined : id, form: () => comparable(view, side) };
  });
}

/** The differences in settings, notes, the document's user text, views and construction planes. */
export function settingDifferences(sides: Sides): ModelDifference[] {
  return [
    ...itemDifferences(sides, "settings", settingItems),
    ...itemDifferences(sides, "views", (side) => viewItems(side.model.settings.views, side)),
    ...itemDifferences(sides, "namedViews", (side) => viewItems(side.model.settings.namedViews, side)),
    ...itemDifferences(sides, "namedConstructionPlanes", (side) =>
      side.model.settings.namedConstructionPlanes.map((plane) => ({
        name: plane.name,
        form: () => comparable(plane, side),
      })),
    ),
  ];
}
